// Paths into a value in the JSON form: `parcels[0].weight`, or `["a.b"].c` for a name with a dot.
import { isMembers, own } from "../../runtime/codec/properties.js";
import { UsageError } from "../../runtime/errors.js";

export type Step = string | number;

export function parsePath(path: string): Step[] {
  const step = /(?:^|(?<=.)\.)([^.[\]\s]+)|\[(\d{1,9})\]|\["([^"]*)"\]/y;
  const steps: Step[] = [];
  while (step.lastIndex < path.length) {
    const [whole, name, index, quoted = ""] = step.exec(path) ?? [];
    if (whole === undefined) throw new UsageError(`"${path}" is not a path. Write it like order.lines[0].amount.`);
    steps.push(index === undefined ? (name ?? quoted) : Number(index));
  }
  return steps;
}

export function formatPath(steps: readonly Step[]): string {
  const format = (step: Step, index: number): string => {
    if (typeof step === "number") return `[${step}]`;
    return /[.[\]\s]/.test(step) ? `["${step}"]` : index === 0 ? step : `.${step}`;
  };
  return steps.map(format).join("");
}

/** All that a path leads to. An array without an index stands for each of its items. */
export function valuesAt(value: unknown, steps: readonly Step[]): unknown[] {
  let found = [value];
  for (const step of steps) {
    found =
      typeof step === "number"
        ? found.map((item) => (Array.isArray(item) ? item[step] : undefined))
        : found.flat(Infinity).map((item) => (isMembers(item) ? own(item, step) : undefined));
  }
  return found.flat(Infinity).filter((item) => item !== undefined);
}

export type Leaf = string | number | boolean | null;

export function* leavesOf(value: unknown, steps: readonly Step[] = []): Generator<[steps: readonly Step[], Leaf]> {
  if (Array.isArray(value)) for (const [index, item] of value.entries()) yield* leavesOf(item, [...steps, index]);
  else if (isMembers(value)) for (const [key, item] of Object.entries(value)) yield* leavesOf(item, [...steps, key]);
  else if (value !== undefined) yield [steps, value as Leaf];
}
