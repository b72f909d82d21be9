import type { Diagnostics } from "../../../compiler/diagnostic.js";
import { didYouMean } from "../../../runtime/near-miss.js";
import { compile } from "../../contract.js";
import { FACETS } from "../builder/components.js";
import type { Facets } from "../builder/model.js";
import { SchemaBuilder } from "../builder/schema-builder.js";
import { type Tag, tagOf } from "./jsdoc.js";

export type Primitive = "string" | "number" | "bigint" | "boolean" | "Uint8Array" | "Date";

/** The built-in types that each TypeScript type can stand for. The first is its default. */
const BUILT_INS: Readonly<Record<Primitive, string>> = {
  string:
    "string normalizedString token language Name NCName NMTOKEN ID IDREF anyURI QName decimal dateTime date time duration gYear gYearMonth gMonth gMonthDay gDay",
  number: "double float int short byte unsignedInt unsignedShort unsignedByte",
  bigint: "integer long unsignedLong positiveInteger nonNegativeInteger negativeInteger nonPositiveInteger",
  boolean: "boolean",
  Uint8Array: "base64Binary hexBinary",
  Date: "dateTime date",
};

/** JSON Schema's words, which other tools read from the same comments. */
const FORMATS = new Map(
  Object.entries({ "date-time": "dateTime", uri: "anyURI", int32: "int", int64: "long", byte: "base64Binary" }),
);
const FACET_TAGS = new Map<string, string>([
  ...FACETS.filter((name) => name !== "enumeration").map((name) => [name, name] as const),
  ...Object.entries({
    minimum: "minInclusive",
    maximum: "maxInclusive",
    exclusiveMinimum: "minExclusive",
    exclusiveMaximum: "maxExclusive",
  }),
]);
const TYPE_TAGS = ["xsdType", "format", "integer"];

export function constrains({ name }: Tag): boolean {
  return FACET_TAGS.has(name) || TYPE_TAGS.includes(name);
}

export function builtInOf(primitive: Primitive, tags: readonly Tag[], diagnostics: Diagnostics): string {
  const allowed = BUILT_INS[primitive].split(" ");
  const tag = tagOf(tags, ...TYPE_TAGS);
  const word = tag?.value.split(/\s/)[0]?.replace(/^xsd?:/, "") ?? "";
  const wanted =
    tag?.name === "integer"
      ? primitive === "bigint"
        ? "integer"
        : "int"
      : (tag?.name === "format" && FORMATS.get(word)) || word;
  if (!tag || allowed.includes(wanted)) return `xs:${tag ? wanted : allowed[0]}`;
  const other = Object.entries(BUILT_INS).find(([, names]) => names.split(" ").includes(wanted))?.[0];
  if (other) {
    diagnostics.error(
      "invalid-tag",
      `xs:${wanted} is ${other} in TypeScript. Declare this as ${other}, or choose among ${allowed.join(", ")}.`,
      tag.place,
    );
  } else if (tag.name === "format") {
    diagnostics.warning(
      "unknown-format",
      `XSD has no type for the format "${word}", so it is not checked. Use @pattern.`,
      tag.place,
    );
  } else {
    diagnostics.error(
      "invalid-tag",
      `"${word}" is not among the types for ${primitive}: ${allowed.join(", ")}.${didYouMean(word, allowed)}`,
      tag.place,
    );
  }
  return `xs:${allowed[0]}`;
}

export function facetsOf(tags: readonly Tag[]): Facets {
  return Object.fromEntries(
    tags.flatMap(({ name, value }) => {
      const facet = FACET_TAGS.get(name);
      const [line = ""] = value.split("\n");
      // XSD anchors every pattern, and reads ^ and $ as ordinary characters.
      const text = facet === "pattern" ? line.trim().replace(/^\^|(?<!\\)\$$/g, "") : line.split(/\s/)[0];
      return facet ? [[facet, text]] : [];
    }),
  );
}

/** Has the compiler judge each facet, so that what it finds is told at the tag. */
export async function checkFacets(base: string, tags: readonly Tag[], diagnostics: Diagnostics): Promise<void> {
  const given = tags.filter(({ name }) => FACET_TAGS.has(name));
  for (const tag of given) {
    const probe = SchemaBuilder.create();
    probe.simpleType("Value", { base, ...facetsOf([tag]) });
    const [found] = (await compile([{ path: "facet.xsd", bytes: new TextEncoder().encode(probe.toString()) }]))
      .diagnostics;
    const problem = tag.value ? found?.message.replace(", and is left out", "") : "It needs a value.";
    if (problem) diagnostics.error("invalid-tag", `@${tag.name}: ${problem}`, tag.place);
  }
  const find = (...facets: string[]): Tag | undefined =>
    given.findLast(({ name }) => facets.includes(FACET_TAGS.get(name) ?? ""));
  const clash = (first: Tag | undefined, second: Tag | undefined, holds: (a: number, b: number) => boolean): void => {
    if (!first || !second || !holds(Number.parseFloat(first.value), Number.parseFloat(second.value))) return;
    diagnostics.error("invalid-tag", `@${second.name} contradicts @${first.name}. Change or remove one.`, second.place);
  };
  const above = (a: number, b: number): boolean => a > b;
  const notBelow = (a: number, b: number): boolean => a >= b && !/date|time|duration|:g/i.test(base);
  clash(find("minLength"), find("maxLength"), above);
  clash(find("fractionDigits"), find("totalDigits"), above);
  clash(find("minInclusive"), find("maxInclusive"), above);
  clash(find("minExclusive"), find("maxInclusive", "maxExclusive"), notBelow);
  clash(find("minInclusive"), find("maxExclusive"), notBelow);
  clash(find("length"), find("minLength", "maxLength"), () => true);
  clash(find("minInclusive"), find("minExclusive"), () => true);
  clash(find("maxInclusive"), find("maxExclusive"), () => true);
}
