import { REFERENCE_NAME } from "@/lib/server/keep/references";
import type { Assertion, Capture, Expectations } from "@/lib/tools/checks/model";
import { parsePath } from "@/lib/tools/checks/path";

function pathProblem(path: string, isOne: boolean): string | undefined {
  try {
    const isMany = parsePath(path).some((step) => typeof step === "object");
    return isOne && isMany ? "Only one value can be passed on. Write an index in place of [*] or [?]." : undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function outside(number: number, least: number, most: number): string | undefined {
  const fits = Number.isInteger(number) && number >= least && number <= most;
  return fits ? undefined : `Give a whole number from ${least} to ${most}.`;
}

export function assertionProblem(assertion: Assertion): string | undefined {
  if (assertion.kind === "status") return outside(assertion.status, 100, 599);
  if (assertion.kind === "time") return outside(assertion.maxMs, 1, 300_000);
  return "path" in assertion ? pathProblem(assertion.path, false) : undefined;
}

export function captureProblem({ path, variable }: Capture): string | undefined {
  const rule = "Name the variable with letters, digits, dots, hyphens and underscores, starting with a letter.";
  return pathProblem(path, true) ?? (REFERENCE_NAME.test(variable) ? undefined : rule);
}

export function firstProblem({ assertions, captures }: Expectations): string | undefined {
  return [...assertions.map(assertionProblem), ...captures.map(captureProblem)].find(Boolean);
}
