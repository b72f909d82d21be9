import { fromBase64 } from "../../values/binary.js";
import { quote } from "../../values/messages.js";
import type { SimpleCodec } from "../../values/simple-codec.js";
import { decodeStrictly } from "../../xml/encodings.js";
import { XSI } from "../../xml/names.js";
import type { ElementRule } from "../element-rule.js";
import { constraintScope, fixedValueProblem } from "../fixed-value.js";
import { append } from "../properties.js";
import { ANY_TYPE } from "../schema.js";
import type { TypePlan } from "../type-plan.js";
import { finishArray } from "./arrays.js";
import { keepPrefixes } from "./attributes.js";
import { endContent } from "./children.js";
import type { Frame } from "./frame.js";
import { attributeValue } from "./instance.js";
import type { Reading } from "./reading.js";

/** Checks what only the end of an element shows, and gives its value: undefined where that is unreadable. */
export function finishElement(reading: Reading, frame: Frame, rule: ElementRule, plan: TypePlan): unknown {
  if (frame.nil) return nilValue(reading, frame, rule);
  const { codec } = plan;
  const { object, typeTag, matcher } = frame;
  let content: unknown;
  if (codec) {
    content = simpleContent(reading, frame, rule, codec);
  } else {
    if (plan.mixed) finishMixed(reading, frame, rule);
    else if (frame.text !== "") strayText(reading, frame);
    if (plan.model && matcher) endContent(reading, frame, matcher);
    // Xerces and libxml2 both let a field select an untyped element, by its text.
    const text = plan.type === ANY_TYPE && reading.identity && reading.schema.simple("xs:anySimpleType");
    reading.identity?.close(
      text && !frame.hasChildren ? { codec: text, text: frame.text, scope: reading } : undefined,
      false,
    );
    if (plan.model) return object;
    content = finishArray(reading, frame);
  }
  if (content === undefined) return undefined;
  if (!object) return typeTag === undefined ? content : { $type: typeTag, $value: content };
  object.$value = content;
  return object;
}

function simpleContent(reading: Reading, frame: Frame, rule: ElementRule, codec: SimpleCodec): unknown {
  const { valueConstraint, nillable } = rule;
  const { bytes } = frame;
  const text = reading.options.encoded && codec.builtIn === "string" ? encodedString(reading, frame) : frame.text;
  const isDefault = text === "" && valueConstraint !== undefined;
  if (reading.identity) {
    const source = isDefault
      ? { text: valueConstraint.value, scope: constraintScope(valueConstraint) }
      : { text, scope: reading };
    reading.identity.close({ codec, ...source }, nillable);
  }
  if (bytes || frame.stray) return bytes;
  return isDefault ? reading.readDefault(codec, valueConstraint) : reading.read(codec, text, valueConstraint);
}

/** Perl's SOAP::Lite sends a string beyond ASCII as base64, and says so in `xsi:type`. */
function encodedString(reading: Reading, { tag, text, typeTag }: Frame): string {
  if (typeTag !== undefined || !/:base64(?:Binary)?\s*$/.test(attributeValue(tag, XSI, "type") ?? "")) return text;
  const bytes = fromBase64(text.replace(/\s/g, ""));
  const decoded = bytes && decodeStrictly(bytes, "utf-8");
  if (decoded === undefined) reading.report(`<${tag.local}> is a string, but came as base64 that is not UTF-8 text.`);
  return decoded ?? text;
}

function nilValue(reading: Reading, frame: Frame, rule: ElementRule): unknown {
  const { text, object, typeTag } = frame;
  const { lenient } = reading.options;
  if (lenient ? text.trim() !== "" : text !== "") {
    reading.report(`<${frame.tag.local}> is nil, so it cannot hold the text ${quote(text)}. Remove one or the other.`);
  }
  reading.identity?.close(null, rule.nillable);
  // The generated types have no place for the type of a plain null, and a reply is not written out again.
  const members = { ...(typeTag !== undefined && { $type: typeTag }), ...object };
  return Object.keys(members).some((key) => key !== "$type" || !lenient) ? { $nil: true, ...members } : null;
}

function finishMixed(reading: Reading, frame: Frame, { valueConstraint }: ElementRule): void {
  const { object, items, text, hasChildren } = frame;
  if (valueConstraint && text === "" && !hasChildren) {
    if (valueConstraint.value !== "") items?.push(valueConstraint.value);
  } else if (valueConstraint?.fixed) {
    const problem = hasChildren
      ? `<${frame.tag.local}> cannot hold elements: its value is fixed to ${quote(valueConstraint.value)}.`
      : fixedValueProblem(undefined, text, reading, valueConstraint);
    if (problem) reading.report(problem);
  }
  if (frame.plan?.type === ANY_TYPE) keepPrefixes(frame, text);
  if (object && items?.length) object.$items = items;
}

function strayText(reading: Reading, { tag, text, object }: Frame): void {
  const trimmed = text.trim();
  reading.report(
    trimmed === ""
      ? `<${tag.local}> must be empty, even of white space. Write it as <${tag.local}/>.`
      : `<${tag.local}> cannot hold text, but has ${quote(trimmed)}.`,
  );
  if (object && reading.options.lenient) append(object, "$unknown", { name: "#text", children: [trimmed] });
}
