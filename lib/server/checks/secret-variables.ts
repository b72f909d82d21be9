import type { RunnableCheck } from "../api/checks.js";
import { mapRequest } from "../keep/places.js";
import { referencesIn, type Variables } from "../keep/references.js";

export function shouted(text: string): string {
  return text.toUpperCase().replace(/[^A-Z\d]/g, "_");
}

/** The environment variable that `soapstone test` reads a secret from. */
export function secretVariable(name: string, isForProxy: boolean): string {
  return `SOAPSTONE_${isForProxy ? "PROXY_" : ""}SECRET_${shouted(name)}`;
}

/** All that the checks may ask for, in any of the environments. */
export function secretVariablesOf(checks: readonly RunnableCheck[], environments: readonly Variables[]): string[] {
  const names = new Set<string>();
  function note(text: string, isForProxy: boolean, within: readonly Variables[]): void {
    for (const { name, secret } of referencesIn(text)) {
      if (secret) names.add(secretVariable(name, isForProxy));
      else for (const each of within) note(Object.hasOwn(each, name) ? (each[name] ?? "") : "", isForProxy, []);
    }
  }
  for (const { request, assertions } of checks) {
    mapRequest(request, (text, { part }) => note(text, part === "proxy", environments));
    note(JSON.stringify(assertions), false, environments);
  }
  return [...names].sort();
}
