import type { ValueConstraint } from "../descriptors/schema.js";
import { quote } from "../values/messages.js";
import type { ReadContext, SimpleCodec } from "../values/simple-codec.js";
import { XML } from "../xml/names.js";

export type Resolver = Pick<ReadContext, "resolve">;

/** Resolves prefixes as they stood in the schema. */
export function constraintScope({ namespaces = {} }: ValueConstraint): Resolver {
  const declared = new Map([["", ""], ["xml", XML], ...Object.entries(namespaces)]);
  return { resolve: (prefix) => declared.get(prefix) };
}

/** Compares in the value space, so `1.0` is the decimal `1`. Mixed content, with no codec, compares as text. */
export function fixedValueProblem(
  codec: SimpleCodec | undefined,
  text: string,
  scope: Resolver,
  constraint: ValueConstraint,
): string | undefined {
  const { value } = constraint;
  const same = codec
    ? codec.identity(text, scope) === codec.identity(value, constraintScope(constraint))
    : text === value;
  return same ? undefined : `${quote(text)} is not allowed: the value is fixed to ${quote(value)}.`;
}
