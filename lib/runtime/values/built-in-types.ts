import type { Facets, SimpleTypeDescriptor, TypeId } from "../descriptors/schema.js";
import { XS } from "../xml/names.js";

/** Finds a simple type by its id, built-in ones too. */
export type SimpleTypeLookup = (id: TypeId) => SimpleTypeDescriptor;

/** The form of a type's values in TypeScript. `number` is a safe integer. */
export type Representation =
  "string" | "boolean" | "number" | "float" | "bigint" | "decimal" | "bytes" | "qname" | "list" | "union";

type Row = readonly [base?: string, minInclusive?: string, maxInclusive?: string];

const PRIMITIVE: Row = ["anySimpleType"];

const BUILT_INS: Readonly<Record<string, Row>> = {
  anySimpleType: [],
  string: PRIMITIVE,
  boolean: PRIMITIVE,
  decimal: PRIMITIVE,
  float: PRIMITIVE,
  double: PRIMITIVE,
  duration: PRIMITIVE,
  dateTime: PRIMITIVE,
  time: PRIMITIVE,
  date: PRIMITIVE,
  gYearMonth: PRIMITIVE,
  gYear: PRIMITIVE,
  gMonthDay: PRIMITIVE,
  gDay: PRIMITIVE,
  gMonth: PRIMITIVE,
  hexBinary: PRIMITIVE,
  base64Binary: PRIMITIVE,
  anyURI: PRIMITIVE,
  QName: PRIMITIVE,
  NOTATION: PRIMITIVE,
  normalizedString: ["string"],
  token: ["normalizedString"],
  language: ["token"],
  NMTOKEN: ["token"],
  Name: ["token"],
  NCName: ["Name"],
  ID: ["NCName"],
  IDREF: ["NCName"],
  ENTITY: ["NCName"],
  NMTOKENS: [],
  IDREFS: [],
  ENTITIES: [],
  integer: ["decimal"],
  nonPositiveInteger: ["integer", "", "0"],
  negativeInteger: ["nonPositiveInteger", "", "-1"],
  long: ["integer", "-9223372036854775808", "9223372036854775807"],
  int: ["long", "-2147483648", "2147483647"],
  short: ["int", "-32768", "32767"],
  byte: ["short", "-128", "127"],
  nonNegativeInteger: ["integer", "0"],
  unsignedLong: ["nonNegativeInteger", "0", "18446744073709551615"],
  unsignedInt: ["unsignedLong", "0", "4294967295"],
  unsignedShort: ["unsignedInt", "0", "65535"],
  unsignedByte: ["unsignedShort", "0", "255"],
  positiveInteger: ["nonNegativeInteger", "1"],
};

const ITEM_TYPES: Readonly<Record<string, TypeId>> = {
  NMTOKENS: "xs:NMTOKEN",
  IDREFS: "xs:IDREF",
  ENTITIES: "xs:ENTITY",
};

const REPRESENTATIONS: Readonly<Record<TypeId, Representation>> = {
  "xs:boolean": "boolean",
  "xs:decimal": "decimal",
  "xs:integer": "bigint",
  "xs:int": "number",
  "xs:unsignedInt": "number",
  "xs:float": "float",
  "xs:double": "float",
  "xs:hexBinary": "bytes",
  "xs:base64Binary": "bytes",
  "xs:QName": "qname",
  "xs:NOTATION": "qname",
};

export const BUILT_IN_TYPE_IDS: readonly TypeId[] = /* @__PURE__ */ idsOfBuiltIns();

let descriptors: Map<TypeId, SimpleTypeDescriptor> | undefined;

/** A built-in simple type. The integer types carry their range as facets. */
export function builtInType(id: TypeId): SimpleTypeDescriptor | undefined {
  descriptors ??= new Map(Object.entries(BUILT_INS).map(([name, row]) => [`xs:${name}`, describe(name, row)]));
  return descriptors.get(id);
}

export function representationOf(id: TypeId, lookup: SimpleTypeLookup): Representation {
  for (let next: TypeId | undefined = id; next !== undefined; ) {
    const builtIn = builtInType(next);
    const type: SimpleTypeDescriptor = builtIn ?? lookup(next);
    if (type.representation) return type.representation === "number" ? "number" : "string";
    if (type.itemType) return "list";
    if (type.memberTypes) return "union";
    const representation = builtIn && REPRESENTATIONS[next];
    if (representation) return representation;
    next = type.base;
  }
  return "string";
}

function idsOfBuiltIns(): TypeId[] {
  return Object.keys(BUILT_INS).map((name) => `xs:${name}`);
}

function describe(name: string, [base, minInclusive, maxInclusive]: Row): SimpleTypeDescriptor {
  const id = `xs:${name}`;
  const itemType = ITEM_TYPES[name];
  const range: Facets = { ...(minInclusive && { minInclusive }), ...(maxInclusive && { maxInclusive }) };
  return {
    kind: "simple",
    id,
    name,
    namespace: XS,
    tag: id,
    ...(base && { base: `xs:${base}` }),
    ...(itemType && { itemType, facets: { minLength: 1 } }),
    ...((minInclusive || maxInclusive) && { facets: range }),
  };
}
