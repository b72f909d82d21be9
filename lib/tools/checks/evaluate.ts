import { isMembers } from "../../runtime/codec/properties.js";
import type { Issue } from "../../runtime/errors.js";
import { parseExpandedName } from "../../runtime/xml/names.js";
import type { FaultOutcome } from "../message-json.js";
import { type Answer, compare, contentOf, textOf } from "./compare.js";
import { describeAssertion, describeCapture } from "./describe.js";
import type { Assertion, Expectations, FaultAssertion, Finding } from "./model.js";
import { isSecretPath, type Judged, judgeAt, type Place, parsePath } from "./path.js";

/** An answer from the service, with nothing masked. */
export interface Reply {
  /** As `typedReply` gives it. */
  readonly values: unknown;
  readonly fault: FaultOutcome | undefined;
  readonly status: number;
  readonly durationMs: number;
  /** Where it strays from the schema. */
  issues(): readonly Issue[];
}

export interface Passed {
  readonly variable: string;
  readonly value: string;
  readonly secret: boolean;
}

/** Keeps secrets out of the findings. */
export interface Discretion {
  isSecret(name: string): boolean;
  /** Whether a text repeats one of the caller's secrets. Passed on, that could reach another origin. */
  holdsSecret(text: string): boolean;
  scrub(text: string): string;
}

const MAX_SHOWN = 300;
const MOST_ISSUES = 5;

/** Judges a reply. The expected values have their variables filled in. */
export function evaluate(
  { assertions, captures }: Expectations,
  reply: Reply,
  discretion: Discretion,
): { findings: Finding[]; passed: Passed[] } {
  // A fault that no assertion speaks of must not pass unnoticed.
  const isUnexpected = reply.fault && !assertions.some(({ kind }) => kind === "fault" || kind === "noFault");
  const all: readonly Assertion[] = isUnexpected ? [{ kind: "noFault" }, ...assertions] : assertions;
  const findings = all.map((each) => ({ expected: describeAssertion(each), ...judge(each, reply, discretion) }));
  const passed: Passed[] = [];
  for (const capture of captures) {
    const judged = judgeAt(reply.values, parsePath(capture.path), (place) => {
      const [{ variable }, value] = [capture, textOf(place.value)];
      if (value !== undefined && discretion.holdsSecret(value)) {
        return { passed: false, actual: "a value that repeats one of your secrets, which is never passed on" };
      }
      const secret = isSecretPath(place.steps, discretion.isSecret) || discretion.isSecret(variable);
      if (value !== undefined) passed.push({ variable, value, secret });
      return { passed: value !== undefined, actual: value !== undefined && secret ? "***" : show(place, discretion) };
    });
    findings.push({ expected: describeCapture(capture), ...judged });
  }
  const { scrub } = discretion;
  return {
    findings: findings.map((each) => ({
      passed: each.passed,
      expected: scrub(each.expected),
      actual: scrub(each.actual),
    })),
    passed,
  };
}

function judge(assertion: Assertion, reply: Reply, discretion: Discretion): Judged {
  const { fault, status, durationMs } = reply;
  switch (assertion.kind) {
    case "noFault":
      return { passed: !fault, actual: showFault(fault) };
    case "fault":
      return { passed: fault !== undefined && isFault(fault, assertion), actual: showFault(fault) };
    case "valid": {
      const issues = reply.issues();
      const told = issues.slice(0, MOST_ISSUES).map(({ path, message }) => (path ? `${path}: ${message}` : message));
      if (issues.length > MOST_ISSUES) told.push(`And ${issues.length - MOST_ISSUES} more.`);
      return { passed: issues.length === 0, actual: told.join("\n") || "a valid reply" };
    }
    case "status":
      return { passed: status === assertion.status, actual: `HTTP status ${status}` };
    case "time":
      return { passed: durationMs <= assertion.maxMs, actual: `${Math.ceil(durationMs)} ms` };
  }
  return judgeAt(reply.values, parsePath(assertion.path), (place) => {
    const { value, misfit } = place;
    const shown = show(place, discretion);
    if (misfit) return { passed: false, actual: shown };
    switch (assertion.kind) {
      case "exists":
      case "absent":
        return { passed: (value === undefined) === (assertion.kind === "absent"), actual: shown };
      case "nil":
        return { passed: contentOf(value) === null, actual: shown };
      case "value":
        return answered(value !== undefined && compare(value, assertion.is, assertion.value), shown);
      case "count": {
        const content = contentOf(value);
        const count = Array.isArray(content) ? content.length : value === undefined ? 0 : 1;
        return answered(compare(count, assertion.is, assertion.value), value === undefined ? shown : String(count));
      }
    }
  });
}

function answered(answer: Answer, shown: string): Judged {
  if (typeof answer === "boolean") return { passed: answer, actual: shown };
  return { passed: false, actual: `${shown}, but ${answer.problem}` };
}

function isFault(fault: FaultOutcome, { name, code, reason = "" }: FaultAssertion): boolean {
  const codes = [fault.code, ...(fault.subcodes ?? [])].flatMap((each) => [each, parseExpandedName(each).local]);
  // SOAP 1.1 refines a code after a dot, and SOAP 1.2 renamed two.
  const plain = (text: string): string => `${text.replace(/^Sender\b/, "Client").replace(/^Receiver\b/, "Server")}.`;
  const hasCode = !code || codes.some((each) => plain(each).startsWith(plain(code)));
  return hasCode && (!name || fault.name === name) && fault.reason.includes(reason);
}

function showFault(fault: FaultOutcome | undefined): string {
  if (!fault) return "no fault";
  const codes = [fault.code, ...(fault.subcodes ?? [])].map((code) => parseExpandedName(code).local).join(", ");
  return `${fault.name ? `the fault ${fault.name}` : "a fault"} (${codes}): ${fault.reason}`;
}

/** A structure is named and not printed: the exchange has it, with its secrets masked. */
function show(place: Place, discretion: Discretion): string {
  const content = contentOf(place.value);
  if (content === undefined) return `nothing: ${place.miss}`;
  if (content === null) return "nil";
  if (isMembers(content)) return `a structure (${Object.keys(content).slice(0, 12).join(", ")})`;
  const texts = (Array.isArray(content) ? content : [content]).map(textOf);
  if (texts.includes(undefined)) return `a list of ${texts.length}`;
  if (isSecretPath(place.steps, discretion.isSecret) && texts.join("") !== "") return "***";
  // Scrubbed before it is cut, or the start of a secret would be left.
  const shown = discretion.scrub(JSON.stringify(Array.isArray(content) ? texts : texts[0]));
  return shown.length > MAX_SHOWN ? `${shown.slice(0, MAX_SHOWN)}…` : shown;
}
