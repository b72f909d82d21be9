import { toJson } from "../../runtime/codec/json.js";
import type { Schema } from "../../runtime/codec/schema.js";
import type { Facets, SimpleTypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import { type Representation, representationOf } from "../../runtime/values/built-in-types.js";
import type { FormValue } from "./model.js";
import { readQuietly } from "./wrapped-schema.js";

const KINDS: Partial<Record<Representation, FormValue["kinds"][number]>> = {
  boolean: "boolean",
  number: "integer",
  float: "float",
  bytes: "bytes",
};

const SPELLINGS: Readonly<Record<string, string>> = {
  date: "YYYY-MM-DD",
  dateTime: "YYYY-MM-DDThh:mm:ss, then Z or ±hh:mm for a zone",
  time: "hh:mm:ss",
  duration: "such as P1DT12H",
  gYearMonth: "YYYY-MM",
  gYear: "YYYY",
  gMonthDay: "--MM-DD",
  gMonth: "--MM",
  gDay: "---DD",
  QName: "{namespace}local",
};

export function describeValue(schema: Schema, id: TypeId): FormValue {
  const lookup = (next: TypeId): SimpleTypeDescriptor => schema.type(next) as SimpleTypeDescriptor;
  const steps = [lookup(id)];
  for (const { base } of steps) if (base !== undefined) steps.push(lookup(base));
  const own = steps.filter((step) => !step.id.startsWith("xs:"));
  const facets: Facets = Object.assign({}, ...own.map((step) => step.facets).reverse());
  const itemType = steps.find((step) => step.itemType)?.itemType;
  const item = itemType === undefined ? undefined : describeValue(schema, itemType);
  const members = steps.find((step) => step.memberTypes)?.memberTypes?.map((member) => describeValue(schema, member));
  const representation = representationOf(id, lookup);
  const { builtIn } = schema.simple(id);

  const name = item
    ? `list of ${item.hint}${item.options ? ` (${item.options.map(({ value }) => value).join(", ")})` : ""}, with spaces between`
    : (members?.map(wordsFor).join(" or ") ?? builtIn ?? "any text");
  const patterns = own.flatMap((step) => step.facets?.pattern?.join(" | ") ?? []);
  const unit = item ? "items" : representation === "bytes" ? "bytes" : "characters";
  const words = [name, SPELLINGS[builtIn ?? ""], ...limitsOf(facets, unit), ...patterns.map((p) => `pattern ${p}`)];
  const options = optionsOf(schema, id, steps);
  const inner = representation === "union" ? members : representation === "list" && item ? [item] : undefined;
  return {
    kinds: inner ? [...new Set(inner.flatMap(({ kinds }) => kinds))] : [KINDS[representation] ?? "text"],
    hint: (options ? [name] : words).filter(Boolean).join(" · "),
    ...(representation === "list" && { list: true }),
    ...(builtIn === "string" && { multiline: true }),
    ...(options && { options }),
  };
}

function wordsFor({ hint, options }: FormValue): string {
  return options ? options.map(({ value }) => JSON.stringify(value)).join(", ") : hint;
}

function optionsOf(schema: Schema, id: TypeId, steps: readonly SimpleTypeDescriptor[]): FormValue["options"] {
  const step = steps.find(({ facets }) => facets?.enumeration);
  return step?.facets?.enumeration?.map((text) => {
    const value = toJson(readQuietly(schema.simple(id), text, step.facets?.namespaces) ?? text);
    const documented = steps.find(({ valueDocumentation: all }) => all && Object.hasOwn(all, text));
    const documentation = documented?.valueDocumentation?.[text];
    return { value, ...(documentation && { documentation }) };
  });
}

function limitsOf(facets: Facets, unit: string): (string | false)[] {
  const { length, minLength, maxLength, minInclusive, maxInclusive, minExclusive, maxExclusive } = facets;
  const range = (least: unknown, most: unknown): string | false => {
    if (least !== undefined) return most === undefined ? `at least ${least}` : `${least} to ${most}`;
    return most !== undefined && `at most ${most}`;
  };
  const size = length === undefined ? range(minLength || undefined, maxLength) : `${length}`;
  return [
    size && `${size} ${unit}`,
    range(minInclusive, maxInclusive),
    minExclusive !== undefined && `above ${minExclusive}`,
    maxExclusive !== undefined && `below ${maxExclusive}`,
    facets.totalDigits !== undefined && `at most ${facets.totalDigits} digits`,
    facets.fractionDigits !== undefined && `at most ${facets.fractionDigits} after the point`,
  ];
}
