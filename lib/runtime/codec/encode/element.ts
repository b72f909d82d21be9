import { quote, show } from "../../values/messages.js";
import type { SimpleCodec } from "../../values/simple-codec.js";
import { escapeAttribute, escapeText } from "../../xml/characters.js";
import { XOP, XSI } from "../../xml/names.js";
import type { ElementRule } from "../element-rule.js";
import { isMembers, type Members, own } from "../properties.js";
import { ANY_TYPE } from "../schema.js";
import { declaredPlan, type TypePlan } from "../type-plan.js";
import { typeName, writeArray } from "./arrays.js";
import { writeAttributes } from "./attributes.js";
import { checkKeys, writeRepetition } from "./content.js";
import { instancePlan, subtypeHint } from "./instance.js";
import { writeMixed } from "./mixed.js";
import type { Writing } from "./writing.js";

const MAX_DEPTH = 256;

export function writeElement(writing: Writing, rule: ElementRule, value: unknown): string {
  const tags = writing.tagsOf(rule);
  const { codec, bare, abstract } = declaredPlan(writing.schema, rule);
  if (rule.nameProblem) writing.report(rule.nameProblem);
  if (rule.abstract) writing.report(`<${rule.local}> is abstract. Use a member of its substitution group.`);
  if (rule.identityConstraints) writing.needsReading = true;
  // Most elements are a simple value and nothing else.
  if (codec && bare && !abstract && typeof value !== "object" && !writing.options.encoded) {
    const text = writeSimple(writing, rule, codec, value, undefined);
    return text === "" ? `<${tags.name}/>` : tags.start + text + tags.end;
  }
  if (writing.depth >= MAX_DEPTH) throw new NestingError(writing.report(NESTING).message);
  writing.depth++;
  const [attributes, content] = writeInside(writing, rule, value);
  writing.depth--;
  if (content === "") return `<${tags.name}${attributes}/>`;
  return (attributes === "" ? tags.start : `<${tags.name}${attributes}>`) + content + tags.end;
}

const NESTING = "The value nests deeper than 256 levels. Does it contain itself?";

/** Ends the writing at once, since a value that contains itself twice would never be done. */
export class NestingError extends Error {}

/** An element's attributes and content. */
function writeInside(writing: Writing, rule: ElementRule, value: unknown): [string, string] {
  const given = isMembers(value) ? value : undefined;
  const plan = instancePlan(writing, rule, value, given);
  const { type, codec, model, item } = plan;
  const isNil = value === null || (given !== undefined && own(given, "$nil") === true);
  const object = given ?? objectFor(writing, plan, value);
  if (given) checkKeys(writing, given, plan.keys, (key) => subtypeHint(writing, plan, key));

  const isNamed = type.id !== rule.type || (writing.options.encoded && !isNil && type !== ANY_TYPE);
  const name = isNamed ? typeName(writing, type) : undefined;
  let attributes = name === undefined ? "" : ` ${writing.prefixFor(XSI)}:type="${name}"`;
  if (!object) return [attributes, ""];
  if (!plan.bare) attributes += writeAttributes(writing, plan, object);
  if (isNil) {
    checkNil(writing, rule, plan, object);
    return [`${attributes} ${writing.prefixFor(XSI)}:nil="true"`, ""];
  }
  if (model && !plan.mixed) return [attributes, writeRepetition(writing, model.root, object)];
  if (model) {
    writing.needsReading ||= rule.valueConstraint?.fixed === true;
    return [attributes, writeMixed(writing, plan, model, object)];
  }

  const content = own(object, "$value");
  if (given) writing.keys.push("$value");
  let inside: [string, string] = ["", ""];
  if (content === undefined)
    writing.report(given ? 'Missing "$value", the content of the element.' : "Missing a value.");
  else if (codec) inside = ["", writeSimple(writing, rule, codec, content, object)];
  else if (item && type.kind === "array") inside = writeArray(writing, type, item, content);
  if (given) writing.keys.pop();
  return [attributes + inside[0], inside[1]];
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
  if (!(value instanceof Uint8Array)) return escapeText(text);
  const contentType = object && own(object, "contentType");
  const isOptimisable = codec.builtIn === "base64Binary";
  const href =
    isOptimisable && writing.options.attach?.(value, typeof contentType === "string" ? contentType : undefined);
  if (!href) return text;
  writing.attached.set(href, value);
  return `<${writing.prefixFor(XOP)}:Include href="${escapeAttribute(href)}"/>`;
}
