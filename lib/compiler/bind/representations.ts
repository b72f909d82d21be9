import type { Facets, SimpleTypeDescriptor } from "../../runtime/descriptors/schema.js";
import { builtInType, representationOf } from "../../runtime/values/built-in-types.js";
import { primitiveOf } from "../xsd/built-ins.js";
import type { SimpleType } from "../xsd/components.js";
import type { Binding } from "./binding.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SAFE_DIGITS = 15;
const FLOAT_WORDS = ["INF", "-INF", "NaN"];

/**
 * What is known of a type's values. A form is a representation, but with strings split into `text`, which might spell
 * one of `FLOAT_WORDS`, and `word`, which cannot; the two binary types apart; and a list as `[its items' forms]`.
 */
interface Values {
  readonly forms: ReadonlySet<string>;
  readonly safeBelow: boolean;
  readonly safeAbove: boolean;
}

function valuesOf(forms: Iterable<string>): Values {
  return { forms: new Set(forms), safeBelow: false, safeAbove: false };
}

function listOf({ forms }: Values): Values {
  const items = new Set([...forms].map((form) => (isString(form) ? "text" : form)));
  return valuesOf([`[${[...items].sort().join()}]`]);
}

function isString(form: string): boolean {
  return ["text", "word", "decimal", "qname"].includes(form);
}

function builtInValues(type: SimpleType): Values {
  if (type.variety === "list") return listOf(valuesOf(["text"]));
  const name = type.name ?? "";
  const representation = representationOf(`xs:${name}`, (id) => builtInType(id) as SimpleTypeDescriptor);
  if (representation === "bytes") return valuesOf([name]);
  if (representation === "string") {
    return valuesOf([["string", "anyURI", "anySimpleType"].includes(primitiveOf(name)) ? "text" : "word"]);
  }
  return narrow(valuesOf([representation]), builtInType(`xs:${name}`)?.facets);
}

function integerOf(text: string | undefined): bigint | undefined {
  return text !== undefined && /^\s*[+-]?\d+\s*$/.test(text) ? BigInt(text) : undefined;
}

function narrow(base: Values, facets: Facets | undefined): Values {
  if (!facets) return base;
  const { enumeration, totalDigits = Infinity } = facets;
  if (enumeration?.every((value) => !FLOAT_WORDS.includes(value.trim())) && base.forms.has("text")) {
    return valuesOf([...base.forms].map((form) => (form === "text" ? "word" : form)));
  }
  if (!base.forms.has("bigint")) return base;
  const atLeast = (text: string | undefined, bound: bigint): boolean => (integerOf(text) ?? bound - 1n) >= bound;
  const atMost = (text: string | undefined, bound: bigint): boolean => (integerOf(text) ?? bound + 1n) <= bound;
  const safe = totalDigits <= SAFE_DIGITS || !!enumeration?.every((text) => atLeast(text, -SAFE) && atMost(text, SAFE));
  return {
    forms: base.forms,
    safeBelow:
      base.safeBelow || safe || atLeast(facets.minInclusive, -SAFE) || atLeast(facets.minExclusive, -SAFE - 1n),
    safeAbove: base.safeAbove || safe || atMost(facets.maxInclusive, SAFE) || atMost(facets.maxExclusive, SAFE + 1n),
  };
}

/** Whether two members of a union could give the same JSON for different values. */
function isAmbiguous(forms: ReadonlySet<string>): boolean {
  const all = [...forms];
  const encoded = all.filter((form) => form === "bigint" || form.endsWith("Binary"));
  if (encoded.length > 1 || (encoded.length === 1 && all.some(isString))) return true;
  if (forms.has("float") && (forms.has("number") || forms.has("text") || encoded.length > 0)) return true;
  return all.filter((form) => form.startsWith("[")).length > 1;
}

/** Finds the wide integers that fit a `number`, and the unions that must stay text. */
export function chooseRepresentations(binding: Binding): void {
  const known = new Map<SimpleType, Values>();
  const lookUp = (type: SimpleType): Values => {
    const values = known.get(type) ?? builtInValues(type);
    known.set(type, values);
    return values;
  };
  for (const type of binding.input.schemas.types) {
    if (type.kind !== "simple") continue;
    let values: Values;
    if (type.itemType) values = listOf(lookUp(type.itemType));
    else if (type.base) values = narrow(lookUp(type.base), type.facets);
    else values = valuesOf((type.memberTypes ?? []).flatMap((member) => [...lookUp(member).forms]));

    if (type.memberTypes && isAmbiguous(values.forms)) {
      binding.representations.set(type, "lexical");
      values = valuesOf(["text"]);
    } else if (type.variety === "atomic" && values.safeBelow && values.safeAbove) {
      binding.representations.set(type, "number");
      values = valuesOf(["number"]);
    }
    known.set(type, values);
  }
}
