import type { Assertion, Capture, CheckResult, Comparison, ShownMessage, Summary } from "./model.js";

export const COMPARISON_WORDS: Readonly<Record<Comparison, string>> = {
  equals: "equals",
  notEquals: "does not equal",
  lessThan: "is less than",
  atMost: "is at most",
  greaterThan: "is greater than",
  atLeast: "is at least",
  contains: "contains",
  notContains: "does not contain",
  startsWith: "starts with",
  endsWith: "ends with",
  matches: "matches",
};

export function describeAssertion(assertion: Assertion): string {
  switch (assertion.kind) {
    case "noFault":
      return "no fault";
    case "fault": {
      const { name, code, reason } = assertion;
      const parts = [name ? `the fault ${name}` : "a fault", code && `with the code ${code}`];
      return [...parts, reason && `whose reason contains ${JSON.stringify(reason)}`].filter(Boolean).join(" ");
    }
    case "valid":
      return "a valid reply";
    case "value":
      return `${assertion.path} ${COMPARISON_WORDS[assertion.is]} ${JSON.stringify(assertion.value)}`;
    case "count":
      return `the count of ${assertion.path} ${COMPARISON_WORDS[assertion.is]} ${assertion.value}`;
    case "exists":
      return `${assertion.path} exists`;
    case "absent":
    case "nil":
      return `${assertion.path} is ${assertion.kind}`;
    case "status":
      return `HTTP status ${assertion.status}`;
    case "time":
      return `an answer within ${assertion.maxMs} ms`;
  }
}

export function describeCapture({ path, variable }: Capture): string {
  return `a value at ${path}, to pass on as \${${variable}}`;
}

export function describeSummary({ passed, failed, error, skipped }: Summary): string {
  const others = [failed && `${failed} failed`, error && `${error} with an error`, skipped && `${skipped} skipped`];
  return [`${passed} passed`, ...others].filter(Boolean).join(", ");
}

/** Why a check did not pass, line by line. */
export function describeFailure({ findings, error }: CheckResult): string[] {
  const failed = findings.filter(({ passed }) => !passed);
  return [
    ...(error ? [error.message] : []),
    ...failed.flatMap(({ expected, actual }) => [`Expected: ${expected}`, `Received: ${actual}`]),
  ];
}

export function describeExchange({ request, response }: CheckResult): string[] {
  const lines = (mark: string, message: ShownMessage | undefined): string[] =>
    message
      ? [
          `${mark} ${message.startLine}`,
          ...Object.entries(message.headers).map(([name, value]) => `${mark} ${name}: ${value}`),
          ...message.body.split(/\r?\n/),
        ]
      : [];
  return [...lines(">", request), ...lines("<", response)];
}
