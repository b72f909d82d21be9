import { quote, show } from "../../values/messages.js";
import type { SimpleCodec } from "../../values/simple-codec.js";
import { escapeAttribute, escapeText } from "../../xml/characters.js";
import { XOP, XSI } from "../../xml/names.js";
import type { ElementRule } from "../element-rule.js";
import { isMembers, type Members, own } from "../properties.js";
import { ANY_TYPE } from "../schema.js";
import type { TypePlan } from "../type-plan.js";
import { typeName, writeArray } from "./arrays.js";
import { writeAnyAttributes, writeAttributes } from "./attributes.js";
import { checkKeys, writeSlots } from "./content.js";
import { type ElementPlan, elementPlanOf, type Tags } from "./element-plan.js";
import { instancePlan, subtypeHint } from "./instance.js";
import { layoutOf, type Shape } from "./layout.js";
import { writeMixed } from "./mixed.js";
import type { Writing } from "./writing.js";

const MAX_DEPTH = 256;

export function writeElement(writing: Writing, rule: ElementRule, value: unknown): string {
  return writePlanned(writing, elementPlanOf(writing.schema, rule), value);
}

export function writePlanned(writing: Writing, element: ElementPlan, value: unknown): string {
  const tags = enter(writing, element);
  const { rule, codec } = element;
  // Most elements are a simple value and nothing else.
  if (codec && typeof value !== "object" && !writing.options.encoded) {
    return withTags(tags, "", writeSimple(writing, rule, codec, value, undefined));
  }
  const { attributes, content } = writeInside(writing, element, value);
  return withTags(tags, attributes, content);
}

/** Gives the element for further attributes, since the prefixes to declare are known only at its end. */
export function writeRoot(writing: Writing, rule: ElementRule, value: unknown): (first: string) => string {
  const element = elementPlanOf(writing.schema, rule);
  const tags = enter(writing, element);
  const { attributes, content } = writeInside(writing, element, value);
  return (first) => withTags(tags, first + attributes, content);
}

function enter(writing: Writing, element: ElementPlan): Tags {
  const { rule } = element;
  if (rule.nameProblem) writing.report(rule.nameProblem);
  if (rule.abstract) writing.report(`<${rule.local}> is abstract. Use a member of its substitution group.`);
  if (rule.identityConstraints) writing.needsReading = true;
  return element.tagsIn(writing);
}

function withTags({ open, start, end }: Tags, attributes: string, content: string): string {
  if (content === "") return `${open}${attributes}/>`;
  return (attributes === "" ? start : `${open}${attributes}>`) + content + end;
}

const NESTING = "The value nests deeper than 256 levels. Does it contain itself?";

/** Ends the writing at once, since a value that contains itself twice would never be done. */
export class NestingError extends Error {}

/** Of one element. Each attribute follows a space. */
export interface Inside {
  readonly attributes: string;
  readonly content: string;
}

function writeInside(writing: Writing, element: ElementPlan, value: unknown): Inside {
  if (writing.depth >= MAX_DEPTH) throw new NestingError(writing.report(NESTING).message);
  writing.depth++;
  const given = isMembers(value) ? value : undefined;
  const shape = given && !writing.options.encoded ? element.layout?.shapeOf(given) : undefined;
  const inside =
    given && shape?.plain ? writePlain(writing, element, shape, given) : writeAny(writing, element, value, given);
  writing.depth--;
  return inside;
}

/** Most objects are of the declared type, are not nil, and have no key but its members'. */
function writePlain(writing: Writing, { rule, declared }: ElementPlan, shape: Shape, object: Members): Inside {
  const attributes = writeAttributes(writing, declared, shape, object);
  if (declared.model) return { attributes, content: writeSlots(writing, shape, object) };
  writing.keys.push("$value");
  const { content } = writeValue(writing, rule, declared, object, true);
  writing.keys.pop();
  return { attributes, content };
}

function writeAny(writing: Writing, element: ElementPlan, value: unknown, given: Members | undefined): Inside {
  const { rule } = element;
  const plan = instancePlan(writing, element, value, given);
  const { type, model } = plan;
  const isNil = value === null || (given !== undefined && own(given, "$nil") === true);
  const object = given ?? objectFor(writing, plan, value);
  if (given) checkKeys(writing, given, plan.keys, (key) => subtypeHint(writing, plan, key));

  const isNamed = type.id !== rule.type || (writing.options.encoded && !isNil && type !== ANY_TYPE);
  const name = isNamed ? typeName(writing, type) : undefined;
  let attributes = name === undefined ? "" : ` ${writing.prefixFor(XSI)}:type="${name}"`;
  if (!object) return { attributes, content: "" };
  const shape = layoutOf(plan).shapeOf(object);
  attributes += writeAttributes(writing, plan, shape, object) + writeAnyAttributes(writing, plan, object);
  if (isNil) {
    checkNil(writing, rule, plan, object);
    return { attributes: `${attributes} ${writing.prefixFor(XSI)}:nil="true"`, content: "" };
  }
  if (model && !plan.mixed) return { attributes, content: writeSlots(writing, shape, object) };
  if (model) {
    writing.needsReading ||= rule.valueConstraint?.fixed === true;
    return { attributes, content: writeMixed(writing, plan, model, object) };
  }
  if (given) writing.keys.push("$value");
  const inside = writeValue(writing, rule, plan, object, given !== undefined);
  if (given) writing.keys.pop();
  return { attributes: attributes + inside.attributes, content: inside.content };
}

/** Simple content, or an array. `isGiven`: the object is the caller's own, and does not stand for a bare value. */
function writeValue(writing: Writing, rule: ElementRule, plan: TypePlan, object: Members, isGiven: boolean): Inside {
  const { type, codec, item } = plan;
  const value = own(object, "$value");
  if (value === undefined)
    writing.report(isGiven ? 'Missing "$value", the content of the element.' : "Missing a value.");
  else if (codec) return { attributes: "", content: writeSimple(writing, rule, codec, value, object) };
  else if (item && type.kind === "array") return writeArray(writing, type, item, value);
  return { attributes: "", content: "" };
}

/** The object that a value without members stands for; undefined, and reported, where its type needs a real one. */
function objectFor(writing: Writing, plan: TypePlan, value: unknown): Members | undefined {
  if (value === null) return {};
  if (!plan.model) return { $value: value };
  if (plan.mixed && typeof value === "string") return { $items: [value] };
  const expected = plan.type === ANY_TYPE ? "a string, or an object with $type or $items" : "an object";
  writing.report(`${show(value)} is not allowed: expected ${expected}.`);
  return undefined;
}

function checkNil({ report, options }: Writing, rule: ElementRule, plan: TypePlan, object: Members): void {
  if (!rule.nillable && !options.encoded)
    report(`"${rule.local}" is not nillable: give a value in place of null, or leave an optional key out.`);
  else if (rule.valueConstraint?.fixed)
    report(`It cannot be nil: its value is fixed to ${quote(rule.valueConstraint.value)}.`);
  for (const key of Object.keys(object)) {
    const isContent = key === "$value" || key === "$items" || plan.model?.root.members.has(key);
    if (isContent && plan.keys.has(key) && object[key] !== undefined)
      report(`A nil element has no content. Remove "${key}" or $nil.`, key);
  }
}

function writeSimple(
  writing: Writing,
  rule: ElementRule,
  codec: SimpleCodec,
  value: unknown,
  object: Members | undefined,
): string {
  const { valueConstraint } = rule;
  const text = writing.lexical(codec, value, valueConstraint);
  if (text === "" && valueConstraint?.value && !valueConstraint.fixed) {
    writing.report(`An empty value cannot be sent: it would be read as the default, ${quote(valueConstraint.value)}.`);
  }
  if (typeof value === "number" || typeof value === "boolean") return text;
  if (typeof value === "string" || !(value instanceof Uint8Array)) return escapeText(text);
  const contentType = object && own(object, "contentType");
  const isOptimisable = codec.builtIn === "base64Binary";
  const href =
    isOptimisable && writing.options.attach?.(value, typeof contentType === "string" ? contentType : undefined);
  if (!href) return text;
  writing.attached.set(href, value);
  return `<${writing.prefixFor(XOP)}:Include href="${escapeAttribute(href)}"/>`;
}
