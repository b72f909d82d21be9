import type { Annotated } from "../../runtime/descriptors/schema.js";
import type { ChangeKind, Rename } from "./model.js";

export type Answer = "yes" | "maybe" | "no";

/** What a difference does to the set of valid messages, wherever it is used. */
export interface Effect {
  /** Something that was valid no longer is, which breaks requests. */
  readonly narrows: Answer;
  /** Something is valid that was not, which breaks replies. `extra`: only by parts that a reader can skip. */
  readonly widens: Answer | "extra";
}

export interface Difference extends Effect {
  readonly kind: ChangeKind;
  readonly message: string;
}

export interface Place {
  readonly subject: string;
  readonly old?: Annotated | undefined;
  readonly next?: Annotated | undefined;
}

export interface Finding extends Difference, Place {
  readonly renames?: readonly Rename[];
  /** Breaks SOAP-encoded messages both ways, since they name the type of each value. */
  readonly namesType?: boolean;
}

export const NEITHER: Effect = { narrows: "no", widens: "no" };
export const NARROWS: Effect = { narrows: "yes", widens: "no" };
export const WIDENS: Effect = { narrows: "no", widens: "yes" };
export const EXTRA: Effect = { narrows: "no", widens: "extra" };
export const BOTH: Effect = { narrows: "yes", widens: "yes" };

const MAX_LISTED = 8;

export function answer(holds: boolean): Answer {
  return holds ? "yes" : "no";
}

export function either(answers: readonly Effect["widens"][]): Answer {
  return answers.includes("yes") ? "yes" : answers.includes("maybe") ? "maybe" : "no";
}

export function both(answers: readonly Answer[]): Answer {
  return answers.includes("no") ? "no" : answers.includes("maybe") ? "maybe" : "yes";
}

export function combined(effects: readonly Effect[]): { narrows: Answer; widens: Answer } {
  return {
    narrows: either(effects.map(({ narrows }) => narrows)),
    widens: either(effects.map(({ widens }) => widens)),
  };
}

export function listed(items: readonly string[]): string {
  const more = items.length - MAX_LISTED;
  return items.slice(0, MAX_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function quoted(text: string | undefined): string {
  return text === undefined ? "none" : `"${text}"`;
}

export function renamed(from: string, to: string): Rename[] {
  return from === to ? [] : [{ from, to }];
}
