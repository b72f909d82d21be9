import { isMembers } from "../../runtime/codec/properties.js";
import { plainNumeral } from "../../runtime/values/decimal.js";
import type { CallOutcome } from "../call.js";
import type { Assertion } from "./model.js";
import { formatPath, isSecretPath, lastKey, type Step } from "./path.js";

const MAX_COMPARED = 2000;

/** A place in a reply, with the assertion that it is as it came. */
export interface Suggestion {
  readonly path: string;
  readonly shown: string;
  readonly assertion: Assertion;
  /** A name to pass it on as. Absent where it is not a simple value. */
  readonly variable?: string;
}

/** In document order. `literal` makes a text stand for itself where references are read. */
export function* suggestionsFor(
  outcome: CallOutcome,
  literal: (text: string) => string,
  isSecret: (name: string) => boolean,
): Generator<Suggestion> {
  function* walk(value: unknown, steps: readonly Step[]): Generator<Suggestion> {
    if (isMembers(value)) {
      for (const [key, member] of Object.entries(value)) yield* walk(member, [...steps, key]);
      return;
    }
    const path = formatPath(steps);
    if (value === null) yield { path, shown: "nil", assertion: { kind: "nil", path } };
    else if (Array.isArray(value)) {
      const assertion = { kind: "count", path, is: "equals", value: String(value.length) } as const;
      yield { path, shown: `a list of ${value.length}`, assertion };
      for (const [index, item] of value.entries()) yield* walk(item, [...steps, index]);
    } else if (value !== undefined) {
      const shown = typeof value === "number" ? plainNumeral(value) : String(value);
      const variable = /[A-Za-z_][\w.-]{0,63}/.exec(lastKey(steps))?.[0] ?? "value";
      const equals = { kind: "value", path, is: "equals", value: literal(shown) } as const;
      // A secret must not be written into an assertion, nor a whole file.
      const isComparable = !shown.includes("***") && !isSecretPath(steps, isSecret) && shown.length <= MAX_COMPARED;
      yield { path, shown, variable, assertion: isComparable ? equals : { kind: "exists", path } };
    }
  }
  if ("error" in outcome) return;
  if ("body" in outcome) yield* walk({ body: outcome.body ?? undefined, headers: outcome.headers }, []);
  else yield* walk({ fault: { ...outcome.fault, headers: undefined }, headers: outcome.fault.headers }, []);
}

/** What a new check asserts: that the call ends as this one did. */
export function firstAssertions(outcome?: CallOutcome): Assertion[] {
  if (!outcome || !("fault" in outcome)) return [{ kind: "noFault" }, { kind: "valid" }];
  const { name, code } = outcome.fault;
  return [{ kind: "fault", ...(name ? { name } : { code: code.replace(/^\{.*\}/, "") }) }];
}
