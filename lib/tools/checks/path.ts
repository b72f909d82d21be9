import { isMembers, own } from "../../runtime/codec/properties.js";
import { UsageError } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";

/** A key, an index (from the end where negative), or all items of a list: `*` for every one, `?` for at least one. */
export type Step = string | number | { readonly items: "*" | "?" };

export const ROOTS = ["body", "headers", "fault", "dataSets"];

const KEY = /^[^\s.[\]"]+$/;
const STEP = /\.([^\s.[\]"]+)|\[(?:(-?\d{1,9})|([*?])|("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\dA-Fa-f]{4})*"))\]/uy;

/** Reads `body.offer[0].price`, `body["a.b"]` or `body.offer[*].speed`. */
export function parsePath(path: string): Step[] {
  const text = `.${path}`;
  const steps: Step[] = [];
  for (let at = 0; at < text.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const [whole, key, index, items, quoted] = STEP.exec(text) ?? [];
    if (whole === undefined) {
      throw new UsageError(
        `The path cannot be read at character ${Math.max(at, 1)}. Write it like body.offer[0].price.`,
      );
    }
    steps.push(key ?? (index ? Number(index) : items ? { items } : JSON.parse(quoted ?? "")));
  }
  if (!ROOTS.includes(String(steps[0]))) throw new UsageError("A path starts with body, headers, fault or dataSets.");
  return steps;
}

export function formatPath(steps: readonly Step[]): string {
  const format = (step: Step): string => {
    if (typeof step === "string") return KEY.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
    return `[${typeof step === "number" ? step : step.items}]`;
  };
  return steps.map(format).join("").replace(/^\./, "");
}

/** The name of the element or attribute that a path ends in. */
export function lastKey(steps: readonly Step[]): string {
  return String(steps.findLast((step) => typeof step === "string" && step !== "$value")).replace(/^@|\$\d+$/g, "");
}

export function isSecretPath(steps: readonly Step[], isSecret: (name: string) => boolean): boolean {
  return steps.some((step) => typeof step === "string" && step !== "$value" && isSecret(lastKey([step])));
}

/** The end of a path with no `[*]` or `[?]` left in it. */
export interface Place {
  readonly steps: readonly Step[];
  /** Undefined where there is nothing. */
  readonly value: unknown;
  /** Then: where the path left the reply. */
  readonly miss?: string;
  /** The path does not fit the reply's shape, so it could never find anything. */
  readonly misfit?: boolean;
}

export interface Judged {
  readonly passed: boolean;
  readonly actual: string;
}

/** Follows a path, and judges what stands at its end. Over a list, the item that decides is the one reported. */
export function judgeAt(
  value: unknown,
  steps: readonly Step[],
  judge: (place: Place) => Judged,
  trail: readonly Step[] = [],
): Judged {
  const [step, ...rest] = steps;
  if (step === undefined) return judge({ steps: trail, value });
  const here = formatPath(trail) || "the reply";
  const miss = (why: string, misfit = false): Judged =>
    judge({ steps: [...trail, ...steps], value: undefined, miss: `${here} ${why}`, misfit });
  if (value === null) return miss("is nil");
  if (typeof step === "string") {
    if (Array.isArray(value)) return miss("is a list: choose an item with [0], or all with [*]", true);
    if (!isMembers(value)) return miss("is a simple value", true);
    const member = own(value, step);
    if (member !== undefined) return judgeAt(member, rest, judge, [...trail, step]);
    const hint = didYouMean(step, Object.keys(value));
    return miss(`has no ${step}${hint && `.${hint}`}`);
  }
  if (!Array.isArray(value)) return miss("is not a list", true);
  if (value.length === 0) return miss("is empty");
  if (typeof step === "number") {
    const item: unknown = value.at(step);
    if (item !== undefined) return judgeAt(item, rest, judge, [...trail, step]);
    return miss(`has only ${value.length} item${value.length === 1 ? "" : "s"}`);
  }
  const decisive = step.items === "?";
  const seen: string[] = [];
  for (const [index, item] of value.entries()) {
    const { passed, actual } = judgeAt(item, rest, judge, [...trail, index]);
    if (passed === decisive) return { passed, actual: `${actual}, in ${here}[${index}]` };
    if (seen.length <= MOST_LISTED) seen.push(seen.length < MOST_LISTED ? actual : `and ${value.length - index} more`);
  }
  return { passed: !decisive, actual: seen.join(", ") };
}

const MOST_LISTED = 5;
