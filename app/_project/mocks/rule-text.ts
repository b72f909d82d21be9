import type { MockCondition, MockRule } from "@/lib/server/api/mocks";

const SIGNS = { equals: "=", contains: "contains", greaterThan: ">", lessThan: "<" } as const;

function conditionText(condition: MockCondition): string {
  const { path, exists } = condition;
  if (exists !== undefined) return `${path} is ${exists ? "present" : "absent"}`;
  const test = (Object.keys(SIGNS) as (keyof typeof SIGNS)[]).find((key) => condition[key] !== undefined) ?? "equals";
  return `${path} ${SIGNS[test]} ${JSON.stringify(condition[test])}`;
}

export function matchText({ operation = "Every operation", when = [] }: MockRule): string {
  return when.length === 0 ? operation : `${operation}: ${when.map(conditionText).join(", ")}`;
}

export function answerText({ reply, xml, fault, http, delayMs }: MockRule): string {
  const answer = http ? `HTTP ${http.status}` : fault ? "Fault" : reply ? "Reply" : xml === undefined ? "" : "XML";
  return [answer, delayMs ? `${delayMs} ms` : ""].filter(Boolean).join(" after ") || "Default";
}
