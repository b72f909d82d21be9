import { isMembers, own } from "@/lib/runtime/codec/properties";
import { membersOf, without } from "../form/slots";

interface Common {
  /** From the request down: `settings.tls.serverName`. */
  readonly path: string;
  readonly label: string;
  readonly help?: string;
}

export type Setting = Common &
  (
    | { readonly kind: "text"; readonly placeholder?: string; readonly required?: true }
    | {
        readonly kind: "secret";
        readonly name: string;
        readonly file?: true;
        readonly of?: "proxy";
        readonly required?: true;
      }
    | { readonly kind: "flag"; readonly initial?: true }
    | {
        readonly kind: "number";
        readonly initial: number;
        readonly least: number;
        readonly most?: number;
        readonly scale?: number;
      }
    /** The first option is the default, and stores nothing. */
    | { readonly kind: "select"; readonly options: readonly (readonly [label: string, value?: unknown])[] }
    | { readonly kind: "set"; readonly options: readonly string[]; readonly initial: readonly string[] }
    | { readonly kind: "names" | "pairs" | "certificate" | "certificates" }
    /** One of several shapes, each with settings of its own. The first that `is` accepts is shown, or else the first. */
    | { readonly kind: "variant"; readonly variants: readonly Variant[] }
    /** A part that is off, or has settings of its own. */
    | { readonly kind: "part"; readonly start: object; readonly settings: readonly Setting[] }
  );

export interface Variant {
  readonly label: string;
  readonly start?: unknown;
  readonly is?: (value: unknown) => boolean;
  readonly settings?: readonly Setting[];
}

export interface Section {
  readonly title: string;
  readonly settings: readonly Setting[];
}

export function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((value, key) => (isMembers(value) ? own(value, key) : undefined), root);
}

/** Mere holders of other settings: an empty one says nothing, and goes. */
const HOLDERS = ["security", "tls", "ca"];

export function withValue(root: unknown, path: string, value: unknown): Record<string, unknown> {
  const [key = "", ...rest] = path.split(".");
  const object = membersOf(root);
  const next = rest.length > 0 ? withValue(own(object, key), rest.join("."), value) : value;
  const isVoid = next === undefined || (HOLDERS.includes(key) && Object.keys(membersOf(next)).length === 0);
  return isVoid ? without(object, [key]) : { ...object, [key]: next };
}

export function choices(...values: readonly string[]): (readonly [string, unknown?])[] {
  return values.map((value, index) => (index === 0 ? [value] : [value, value]));
}

export function has(key: string): (value: unknown) => boolean {
  return (value) => key in membersOf(value);
}
