import type { RunnableCheck, RunResult } from "../api/checks.js";
import { escapeReferences, referencesIn, type Variables } from "../keep/references.js";
import type { CheckInput, CheckOutput } from "./run-check.js";

/** Runs checks one after the other, and carries the values that they pass on. */
export async function* runChecks<Check extends RunnableCheck>(
  checks: Iterable<Check> | AsyncIterable<Check>,
  given: Variables,
  runOne: (input: CheckInput) => Promise<CheckOutput>,
): AsyncGenerator<{ check: Check; result: RunResult }> {
  const variables = new Map(Object.entries(given));
  /** The check that should have passed it on, by variable. An older value must not stand in for it. */
  const owed = new Map<string, string>();
  let hidden: readonly string[] = [];
  for await (const check of checks) {
    const needed = referencesIn(JSON.stringify([check.request, check.assertions])).find(
      ({ name, secret }) => !secret && owed.has(name),
    );
    const { result, passed, ...output } = needed
      ? notRun(check, "skipped", `It needs ${needed.text}, which "${owed.get(needed.name)}" did not pass on.`)
      : await runOne({ check, variables: Object.fromEntries(variables), hidden });
    hidden = [...new Set([...hidden, ...output.hidden])];
    for (const { variable } of check.captures) owed.set(variable, check.name);
    for (const { variable, value } of passed) {
      owed.delete(variable);
      // What a service says is text: it must not be able to name a secret.
      variables.set(variable, escapeReferences(value));
    }
    yield { check, result };
  }
}

export function notRun({ name, request }: RunnableCheck, kind: string, message: string): CheckOutput {
  const status = kind === "skipped" ? "skipped" : "error";
  const result = { name, operation: request.operation, status, durationMs: 0, findings: [] } as const;
  return { result: { ...result, error: { kind, message } }, passed: [], hidden: [] };
}
