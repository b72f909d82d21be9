import { createContext, use } from "react";
import type { PrefillWish } from "@/lib/tools/form/model";
import type { TypeStore } from "./type-store";

/** Gets the value as it is by then, since a prefill arrives a moment after the press. Undefined removes it. */
export type Update = (change: (value: unknown) => unknown) => void;

/** A value at its place in the request. `path` is written as in an issue: `item[1].sku`. */
export interface Slot {
  readonly value: unknown;
  readonly path: string;
  readonly update: Update;
}

export interface FormServices {
  readonly types: TypeStore;
  /** The messages at each path. */
  readonly problems: ReadonlyMap<string, readonly string[]>;
  /** The path that was last added or asked for. What is around it opens. */
  readonly sought: { readonly path: string } | undefined;
  /** The id of the list of `${variables}` to suggest. */
  readonly suggestions: string | undefined;
  /** Gets valid values, hands them to `use`, and moves the focus to `path`. */
  prefill(wishes: readonly PrefillWish[], use: (values: unknown[]) => void, path?: string): void;
}

export const FormContext = createContext<FormServices | undefined>(undefined);

export function useForm(): FormServices {
  const form = use(FormContext);
  if (!form) throw new Error("useForm works only inside a SchemaForm.");
  return form;
}
