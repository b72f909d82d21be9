import { quote, show } from "./messages.js";
import type { AtomicValue, ReadContext, SimpleCodec } from "./simple-codec.js";

export type Resolver = Pick<ReadContext, "resolve">;

/** Whether a text is acceptable; with `partial`, whether it could be the start of one that is. */
export type Fits = (text: string, partial?: boolean) => boolean;

/** Below, at or above zero as a value is below, at or above a bound. NaN where they have no order. */
export type Comparer = (text: string, value: unknown) => number;

/** What facets need to know of a type's values. */
export interface Traits {
  /** The primitive type. Values of different spaces are never equal. */
  readonly space?: string;
  /** Undefined for a bound that is no value of the type. */
  comparer?(bound: string): Comparer | undefined;
  /** What the length facets count. */
  readonly unit?: "character" | "byte" | "item";
  /** The first lexical form of the same value that fits. */
  respell?(text: string, fits: Fits): string | undefined;
  /** The meaning of a text may depend on the prefixes in scope. */
  readonly qualified?: boolean;
}

/** A type before its facets. The texts it is given have their white space normalised. */
export interface Datatype extends Omit<SimpleCodec, "builtIn">, Traits {
  /** For a union, where the member that takes a text says what happens to its white space. */
  normalize?(text: string, context: Resolver): string;
}

export interface Codec extends SimpleCodec, Pick<Traits, "respell" | "qualified"> {
  normalize(text: string, context: Resolver): string;
}

export interface Primitive extends Traits {
  readonly space: string;
  /** Completes "expected …", for a text. */
  readonly expected: string;
  parse(text: string, context: Resolver): AtomicValue | undefined;
  print(value: unknown): string | undefined;
  /** Completes "expected …", for a value that `print` refused. */
  wanted(value: unknown): string;
  /** The same for valid texts just when their values are equal. */
  key(text: string): string;
  fromJson?(json: unknown): unknown;
}

export function atomic(builtIn: string, primitive: Primitive): Datatype {
  const { space, expected, parse, print, wanted, key } = primitive;
  return {
    fromJson: (json) => json,
    ...primitive,
    read(text, context) {
      const value = parse(text, context);
      if (value === undefined) context.report(`${quote(text)} is not a valid xs:${builtIn}: expected ${expected}.`);
      return value;
    },
    write(value, context) {
      const text = print(value);
      if (text === undefined) context.report(`${show(value)} is not a valid xs:${builtIn}: expected ${wanted(value)}.`);
      return text;
    },
    identity: (text, context) => (parse(text, context) === undefined ? undefined : `${space}:${key(text)}`),
  };
}
