import { show } from "../../values/messages.js";
import { escapeAttribute, isNcName } from "../../xml/characters.js";
import { parseExpandedName, XMLNS } from "../../xml/names.js";
import { assessAttribute } from "../attribute-wildcard.js";
import { checkName, checkText } from "../nodes.js";
import { isMembers, type Members, own } from "../properties.js";
import type { TypePlan } from "../type-plan.js";
import type { Shape } from "./layout.js";
import type { Writing } from "./writing.js";

/** Each after a space. */
export function writeAttributes(writing: Writing, plan: TypePlan, shape: Shape, object: Members): string {
  if (plan.hasDefaultReference) writing.hasDefaultReference = true;
  let xml = "";
  for (const { namespace, local, key, codec, required, valueConstraint, nameProblem } of shape.attributes) {
    const value = shape.plain ? object[key] : own(object, key);
    if (value === undefined) {
      if (required) writing.report(`Missing the required attribute "${key}".`, key);
      continue;
    }
    writing.keys.push(key);
    if (nameProblem) writing.report(nameProblem);
    xml += ` ${writing.prefixes.qualify(namespace, local)}="${escapeAttribute(writing.lexical(codec, value, valueConstraint))}"`;
    writing.keys.pop();
  }
  return xml;
}

/** Those of `$anyAttributes`. */
export function writeAnyAttributes(writing: Writing, plan: TypePlan, object: Members): string {
  let xml = "";
  const wild = plan.attributeWildcard && own(object, "$anyAttributes");
  if (wild === undefined) return xml;
  writing.keys.push("$anyAttributes");
  if (isMembers(wild)) for (const name of Object.keys(wild)) xml += writeWild(writing, plan, wild, name);
  else writing.report(`${show(wild)} is not allowed: expected an object with strings by "{namespace}local".`);
  writing.keys.pop();
  return xml;
}

/** Declares the prefixes that `$anyAttributes` holds for untyped text. One that is taken is replaced in the text. */
export function requalify(writing: Writing, wild: unknown, text: string): string {
  if (!isMembers(wild) || !text.includes(":")) return text;
  return text.replace(/[\p{L}\p{N}_.-]+:?/gu, (word) => {
    const prefix = word.slice(0, -1);
    const namespace = word.endsWith(":") ? own(wild, `{${XMLNS}}${prefix}`) : undefined;
    if (typeof namespace !== "string" || !namespace || !isNcName(prefix) || prefix === "xmlns") return word;
    return writing.prefixes.claim(prefix, checkText(namespace, writing.report))
      ? word
      : `${writing.prefixFor(namespace)}:`;
  });
}

function writeWild(writing: Writing, plan: TypePlan, wild: Members, key: string): string {
  const value = wild[key];
  if (value === undefined || parseExpandedName(key).namespace === XMLNS) return "";
  const report = (message: string): void => void writing.report(message, key);
  const name = checkName(key, report);
  if (!name) return "";
  const declared = plan.attributesNamed(name.local).find(({ namespace }) => namespace === name.namespace);
  if (declared || typeof value !== "string") {
    report(
      declared
        ? `This attribute is declared: set "${declared.key}".`
        : `${show(value)} is not allowed: expected a string.`,
    );
    return "";
  }
  const assessed = assessAttribute(writing.schema, plan, name);
  if (typeof assessed === "string") report(assessed);
  else if (plan.attributeWildcard?.processContents !== "skip") writing.needsReading = true;
  const text = requalify(writing, wild, checkText(value, report));
  return ` ${writing.prefixes.qualify(name.namespace, name.local)}="${escapeAttribute(text)}"`;
}
