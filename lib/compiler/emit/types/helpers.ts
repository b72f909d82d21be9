import { Module } from "../printer/module.js";
import { quote } from "../printer/text.js";
import {
  GLOBAL,
  keyword,
  type Member,
  NEVER,
  objectOf,
  type Reference,
  RUNTIME,
  reference,
  type TypeNode,
  unionOf,
} from "../printer/type-node.js";

export const HELPERS_PATH = "src/shapes.ts";

/** What TypeScript finds on every object, so that no literal is without it. */
const INHERITED = new Set([
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
]);

/** Up to here, absent keys are spelt out as `key?: never`. */
export const SPELT_OUT_KEYS = 8;

export const XML_NODE = reference(RUNTIME, "XmlNode");

export function helper(name: "Content$" | "Absent$" | "OneOf$" | "Nil$", ...typeArguments: TypeNode[]): Reference {
  return reference(HELPERS_PATH, name, ...typeArguments);
}

export function keyUnion(keys: readonly string[]): TypeNode {
  return unionOf(keys.map((key) => keyword(quote(key))));
}

/** Lets an optional member be left out although every object inherits one of its name. */
export function admitInherited(member: Member): Member {
  if (!member.optional || !INHERITED.has(member.key)) return member;
  const inherited: Reference = { ...reference(GLOBAL, "Object"), suffix: `[${quote(member.key)}]` };
  return { ...member, type: unionOf([member.type, inherited]) };
}

export function absentMember(key: string): Member {
  return { key, type: NEVER, optional: true };
}

/** The parts of an intersection that has these members and none of the absent keys. */
export function objectParts(members: readonly Member[], absent: readonly string[] = []): TypeNode[] {
  const speltOut = absent.length <= SPELT_OUT_KEYS;
  const all = speltOut ? [...members, ...absent.map(absentMember)] : members;
  return [
    ...(all.length > 0 ? [objectOf(all.map(admitInherited))] : []),
    ...(speltOut ? [] : [helper("Absent$", keyUnion(absent))]),
  ];
}

const DECLARATIONS = `/** What the value of every complex type has. */
export interface Content$ {
  /** What a reply held that the schema does not allow. It may be passed back in, and is not sent. */
  $unknown?: $.XmlNode[];
}

/** None of these keys is set. One that every object inherits, such as \`toString\`, may keep the inherited value. */
export type Absent$<Key extends PropertyKey> = {
  [K in Key]?: K extends keyof typeof Object.prototype ? (typeof Object.prototype)[K] : never;
};

/** Exactly one branch of a choice: each lacks the keys of the others. */
export type OneOf$<Branch, Key extends PropertyKey = KeysOf<Branch>> = Branch extends unknown
  ? Branch & Absent$<Exclude<Key, keyof Branch>>
  : never;

/** A nil element: it keeps its attributes and has no content. */
export type Nil$<Value, Attribute extends PropertyKey> = Value extends unknown
  ? "$nil" extends keyof Value
    ? { $nil: true } & Pick<Value, keyof Value & (Attribute | "$type" | "$unknown")> &
        Absent$<Exclude<keyof Value, Attribute | "$nil" | "$type" | "$unknown">>
    : never
  : never;

type KeysOf<Union> = Union extends unknown ? keyof Union : never;`;

/** The few generic types that keep the generated ones short. */
export function helpersModule(readonly = false): Module {
  const module = new Module(HELPERS_PATH, new Set());
  module.importType(XML_NODE);
  const text = readonly ? DECLARATIONS.replace("$unknown?: ", "readonly $unknown?: readonly ") : DECLARATIONS;
  for (const line of text.split("\n")) module.body.endLine(line);
  return module;
}
