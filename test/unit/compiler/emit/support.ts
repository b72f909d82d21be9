import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";
import { GeneratedPackage } from "../../../support/generated-package.js";

export function fixture(path: string) {
  return { path, bytes: new Uint8Array(readFileSync(new URL(`fixtures/${path}`, import.meta.url))) };
}

export function schema(body: string, path = "schema.xsd", namespace = "urn:test") {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="${namespace}"
    targetNamespace="${namespace}" elementFormDefault="qualified">${body}</xs:schema>`;
  return { path, bytes: new TextEncoder().encode(text) };
}

export async function compileCleanly(...files: { path: string; bytes: Uint8Array }[]) {
  const contract = await compile(files, { entries: files.map(({ path }) => path) });
  expect(contract.diagnostics.filter((diagnostic) => diagnostic.severity === "error")).toEqual([]);
  return contract;
}

export function times(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("");
}

/**
 * Compiles one-line statements against a package, whose names are under `api`, and gives the errors of each.
 * `accept<T>(value)` checks a value.
 */
export async function typeErrors(files: Iterable<[string, string | Uint8Array]>, statements: readonly string[]) {
  const header = 'import * as api from "./index.js"; declare function accept<T>(value: T): T;';
  const generated = new GeneratedPackage(files);
  try {
    generated.write("src/cases.ts", [header, ...statements.map((statement) => `{ ${statement} }`)].join("\n"));
    const found = new Map(statements.map((statement) => [statement, [] as string[]]));
    for (const error of await generated.tsc("--noEmit")) {
      const line = Number(/^src\/cases\.ts\((\d+),/.exec(error)?.[1]);
      const errors = found.get(statements[line - 2] ?? "");
      if (!errors) throw new Error(`The generated package does not compile: ${error}`);
      errors.push(error);
    }
    return found;
  } finally {
    generated.remove();
  }
}

/** The codes of a value that does not fit its type, as opposed to a mistake in the test such as an unknown name. */
export const MISMATCH = /error TS(2322|2345|2353|2339|2559|2561|2375|2379|2739|2740|2741|2820)/;
