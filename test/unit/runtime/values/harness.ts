import type { Facets, SimpleTypeDescriptor } from "../../../../lib/runtime/descriptors/schema.js";
import { builtInType } from "../../../../lib/runtime/values/built-in-types.js";
import { compileSimpleType } from "../../../../lib/runtime/values/compile-simple.js";

const types = new Map<string, SimpleTypeDescriptor>();

export const lookup = (id: string) => builtInType(id) ?? (types.get(id) as SimpleTypeDescriptor);

export function define(parts: Partial<SimpleTypeDescriptor>) {
  const id = `T${types.size}`;
  types.set(id, { kind: "simple", id, ...parts });
  return id;
}

export const restrict = (base: string, facets: Facets) => define({ base, facets });
export const list = (itemType: string) => define({ itemType });
export const union = (...memberTypes: string[]) => define({ memberTypes });
export const lexicalUnion = (...memberTypes: string[]) => define({ memberTypes, representation: "lexical" });

/** A type's codec, in a document that binds `a` and `b` and declares the unparsed entity `logo`. */
export function codec(id: string, defaultNamespace = "") {
  const compiled = compileSimpleType(id, lookup);
  const namespaces = new Map([
    ["", defaultNamespace],
    ["a", "urn:a"],
    ["b", "urn:b"],
  ]);
  const resolve = (prefix: string) => namespaces.get(prefix);
  function run<T>(action: (context) => T) {
    const problems: string[] = [];
    const ids: string[] = [];
    const result = action({
      resolve,
      report: (message) => problems.push(message),
      identify: (kind, value) => ids.push(`${kind} ${value}`),
      hasUnparsedEntity: (name) => name === "logo",
      prefixFor: (namespace) => namespace.slice(4),
    });
    return { result, problems, ids };
  }
  const read = (text: string) => run((context) => compiled.read(text, context));
  return {
    read,
    write: (value: unknown) => run((context) => compiled.write(value, context)),
    accepts: (text: string) => read(text).problems.length === 0,
    identity: (text: string) => compiled.identity(text, { resolve }),
    fromJson: compiled.fromJson,
  };
}

export const clean = (result: unknown) => ({ result, problems: [], ids: [] });
