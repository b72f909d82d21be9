import { toJson } from "../../codec/json.js";
import type { Schema } from "../../codec/schema.js";
import type { Facets, PrefixMap, SimpleTypeDescriptor, TypeId } from "../../descriptors/schema.js";
import { type Representation, representationOf } from "../../values/built-in-types.js";
import { allOf, anyOf, described, type JsonSchema } from "./json-schema.js";
import { builtInPattern, decimalPatterns, ecmaPattern, isTemporal } from "./patterns.js";

const BOUNDS = {
  minInclusive: "minimum",
  maxInclusive: "maximum",
  minExclusive: "exclusiveMinimum",
  maxExclusive: "exclusiveMaximum",
} as const;

/** The JSON form of a simple type. A facet that JSON Schema cannot state is named in the description. */
export function simpleSchema(schema: Schema, id: TypeId, refer: (id: TypeId) => JsonSchema): JsonSchema {
  const lookup = (next: TypeId): SimpleTypeDescriptor => schema.type(next) as SimpleTypeDescriptor;
  const steps = [lookup(id)];
  for (const { base } of steps) if (base) steps.push(lookup(base));
  const representation = representationOf(id, lookup);
  // The nearest step is the tightest, but the patterns of all steps apply.
  const facets: Facets = Object.assign({}, ...steps.map((step) => step.facets).reverse());
  const patterns = steps.flatMap(({ facets: own }) => (own?.pattern ? [own.pattern] : []));
  const values = facets.enumeration?.map((text) => constants(schema, id, text, facets.namespaces));
  const isListed = values?.every((spellings) => spellings !== undefined) === true;
  const isText = representation === "string";
  const isNumber = representation === "number" || representation === "float";

  const parts = [shapeOf(representation, steps, facets, refer)];
  if (isText) parts.push(...patterns.map((alternatives) => ({ pattern: ecmaPattern(alternatives) })));
  if (isListed) parts.push({ enum: [...new Set(values?.flat())] });
  const own: Facets = Object.assign(
    {},
    ...steps.flatMap((step) => (step.id.startsWith("xs:") ? [] : [step.facets])).reverse(),
  );
  const unstated = [
    ...(isNumber
      ? []
      : [...(Object.keys(BOUNDS) as (keyof Facets)[]), "totalDigits" as const, "fractionDigits" as const]),
    ...(isText ? [] : ["pattern" as const]),
    ...(isListed ? [] : ["enumeration" as const]),
  ].flatMap((name) => (own[name] === undefined ? [] : `${name} ${[own[name]].flat().join(" | ")}`));
  return described(allOf(parts), unstated.length > 0 ? `Facets: ${unstated.join("; ")}.` : undefined);
}

/** The JSON values that equal a lexical one; undefined where it has endless spellings, as a decimal or a date has. */
export function constants(schema: Schema, id: TypeId, text: string, namespaces: PrefixMap = {}): unknown[] | undefined {
  const codec = schema.simple(id);
  const representation = representationOf(id, (next) => schema.type(next) as SimpleTypeDescriptor);
  if (["decimal", "list", "union"].includes(representation) || isTemporal(codec.builtIn)) return undefined;
  const value = codec.read(text, {
    report: () => undefined,
    identify: () => undefined,
    hasUnparsedEntity: () => true,
    resolve: (prefix) => namespaces[prefix] ?? "",
  });
  if (value === undefined) return [];
  return typeof value === "bigint" && Number.isSafeInteger(Number(value))
    ? [`${value}`, Number(value)]
    : [toJson(value)];
}

function shapeOf(
  representation: Representation,
  steps: readonly SimpleTypeDescriptor[],
  facets: Facets,
  refer: (id: TypeId) => JsonSchema,
): JsonSchema {
  const { length, minLength = length, maxLength = length, totalDigits } = facets;
  const sized = (least: string, most: string, scale = (size: number): number => size): JsonSchema => ({
    ...(minLength !== undefined && { [least]: scale(minLength) }),
    ...(maxLength !== undefined && { [most]: scale(maxLength) }),
  });
  const limit = Math.min(10 ** (totalDigits ?? 16) - 1, Number.MAX_SAFE_INTEGER);
  const builtIn = steps.find(({ id }) => id.startsWith("xs:"))?.name ?? "";
  switch (representation) {
    case "boolean":
      return { type: "boolean" };
    case "number":
      return { type: "integer", ...range(facets, limit) };
    case "bigint":
      return allOf([{ type: ["string", "integer"], ...range(facets, limit) }, ...decimalPatterns(facets, true)]);
    case "decimal":
      return allOf([{ type: ["string", "number"], ...range(facets) }, ...decimalPatterns(facets, false)]);
    case "float": {
      const bounds = range(facets);
      const [hasLower, hasUpper] = [/minimum/i, /maximum/i].map((side) => side.test(Object.keys(bounds).join()));
      const specials = [!hasUpper && "INF", !hasLower && "-INF", !hasLower && !hasUpper && "NaN"].filter(Boolean);
      return anyOf([{ type: "number", ...bounds }, ...(specials.length > 0 ? [{ enum: specials }] : [])]);
    }
    case "bytes": {
      const sizes = sized("minLength", "maxLength", (size) => 4 * Math.ceil(size / 3));
      return { type: "string", contentEncoding: "base64", pattern: "^[A-Za-z0-9+/\\s]*[=\\s]*$", ...sizes };
    }
    case "qname":
      return { type: "string", pattern: "^(\\{.*\\})?[^\\s:{}]+$" };
    case "list": {
      const items = refer(steps.find(({ itemType }) => itemType)?.itemType ?? "xs:anySimpleType");
      return { type: "array", items, ...sized("minItems", "maxItems") };
    }
    case "union":
      return anyOf(steps.find(({ memberTypes }) => memberTypes)?.memberTypes?.map(refer) ?? []);
    default: {
      const pattern = builtInPattern(builtIn);
      return { type: "string", ...(pattern && { pattern }), ...sized("minLength", "maxLength") };
    }
  }
}

/** With `limit`, a JSON number stays within that magnitude. */
function range(facets: Facets, limit = Number.POSITIVE_INFINITY): JsonSchema {
  const bounds: Record<string, number> = Number.isFinite(limit) ? { minimum: -limit, maximum: limit } : {};
  for (const [facet, keyword] of Object.entries(BOUNDS)) {
    const bound = Number(facets[facet as keyof typeof BOUNDS]);
    if (Math.abs(bound) < limit) bounds[keyword] = bound;
  }
  return bounds;
}
