// A rule as its form holds it: all text, so that nothing typed is lost before it is saved.
import { formatJson, readJson } from "@/app/_lib/json-text";
import type { MockCondition, MockRule } from "@/lib/server/api/mocks";

export const TESTS = {
  equals: "equals",
  contains: "contains",
  greaterThan: "is more than",
  lessThan: "is less than",
  present: "is present",
  absent: "is absent",
  nil: "is nil",
} as const;

export type AnswerKind = "default" | "reply" | "xml" | "fault" | "http";

export interface ConditionDraft {
  readonly in: "body" | "soapHeaders";
  readonly path: string;
  readonly test: keyof typeof TESTS;
  readonly value: string;
  /** Kept while the row is untouched, so that a number stays a number. */
  readonly original?: MockCondition | undefined;
}

export interface RuleDraft {
  readonly name: string;
  readonly enabled: boolean;
  readonly service: string | undefined;
  /** "" for every operation. */
  readonly operation: string;
  readonly when: readonly ConditionDraft[];
  readonly delayMs: string;
  readonly kind: AnswerKind;
  /** Undefined until it is typed or a sample is loaded. */
  readonly reply: string | undefined;
  readonly xml: string | undefined;
  readonly fault: NonNullable<MockRule["fault"]>;
  readonly detail: string;
  readonly status: string;
  readonly body: string;
}

export function takesValue({ test }: ConditionDraft): boolean {
  return test !== "present" && test !== "absent" && test !== "nil";
}

export function draftOf(rule: MockRule): RuleDraft {
  const { name = "", enabled = true, service, operation = "", when = [], delayMs, reply, xml, fault, http } = rule;
  return {
    name,
    enabled,
    service,
    operation,
    when: when.map(conditionDraft),
    delayMs: delayMs ? String(delayMs) : "",
    kind: reply ? "reply" : fault ? "fault" : http ? "http" : xml === undefined ? "default" : "xml",
    reply: reply && formatJson(reply),
    xml,
    fault: fault ?? {},
    detail: fault?.detail === undefined ? "" : formatJson(fault.detail),
    status: String(http?.status ?? 503),
    body: http?.body ?? "",
  };
}

function conditionDraft(original: MockCondition): ConditionDraft {
  const { path, exists, equals } = original;
  const valued = (["equals", "contains", "greaterThan", "lessThan"] as const).find((key) => key in original);
  const test = equals === null ? "nil" : (valued ?? (exists ? "present" : "absent"));
  return { in: original.in ?? "body", path, test, value: valued ? String(original[valued] ?? "") : "", original };
}

/** Throws where a text is not JSON. The server checks the rest. */
export function ruleOf(draft: RuleDraft): MockRule {
  const { name, enabled, service, operation, when, delayMs } = draft;
  return {
    ...(name.trim() && { name: name.trim() }),
    ...(!enabled && { enabled }),
    ...(operation && { operation }),
    ...(service && { service }),
    ...(when.length > 0 && { when: when.map(conditionOf) }),
    ...(Number(delayMs) !== 0 && { delayMs: Number(delayMs) }),
    ...answerOf(draft),
  };
}

function conditionOf(draft: ConditionDraft): MockCondition {
  const { test, value, original } = draft;
  const place = { ...(draft.in !== "body" && { in: draft.in }), path: draft.path.trim() };
  if (original) return original;
  if (test === "nil") return { ...place, equals: null };
  return takesValue(draft) ? { ...place, [test]: value } : { ...place, exists: test === "present" };
}

function answerOf({ kind, reply = "{}", xml = "", fault, detail, status, body }: RuleDraft): MockRule {
  if (kind === "reply") return { reply: parse(reply, "The reply") as MockRule["reply"] };
  if (kind === "xml") return { xml };
  if (kind === "http") return { http: { status: Number(status), ...(body && { body }) } };
  if (kind === "default") return {};
  return { fault: { ...fault, detail: detail.trim() ? parse(detail, "The detail") : undefined } };
}

function parse(text: string, subject: string): unknown {
  const json = readJson(text);
  if (json.problem) throw new Error(`${subject} is not JSON, at line ${json.problem.line}: ${json.problem.message}`);
  return json.value;
}
