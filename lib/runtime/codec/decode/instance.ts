import type { TypeDescriptor } from "../../descriptors/schema.js";
import { quote } from "../../values/messages.js";
import type { StartTag } from "../../xml/events.js";
import { expandedName, intern, resolveQName, XSI } from "../../xml/names.js";
import { abstractTypeMessage, findType, substitutionProblem, unknownTypeMessage } from "../derivation.js";
import type { ElementRule } from "../element-rule.js";
import { ANY_ARRAY, ANY_TYPE } from "../schema.js";
import { declaredPlan, planOf, type TypePlan } from "../type-plan.js";
import { arrayHeader, headerOf } from "./arrays.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";
import { soleRepeatedElement } from "./repeats-as-arrays.js";

export function attributeValue({ attributes }: StartTag, namespace: string, local: string): string | undefined {
  for (const given of attributes) if (given.local === local && given.namespace === namespace) return given.value;
  return undefined;
}

/** Settles an element's type and whether it is nil, from its declaration, `xsi:type` and `xsi:nil`. */
export function governingPlan(reading: Reading, frame: Frame, rule: ElementRule): TypePlan {
  const { schema } = reading;
  let plan = declaredPlan(schema, rule);
  if (rule.abstract) reading.report(`<${rule.local}> is abstract. Use a member of its substitution group.`);
  const hasAttributes = frame.tag.attributes.length > 0;
  if (hasAttributes) readNil(reading, frame, rule);
  const type = hasAttributes || frame.parent?.plan?.item ? statedType(reading, frame, rule, plan) : undefined;
  if (type && type.id !== rule.type) {
    plan = planOf(schema, type.id);
    frame.typeTag = schema.tagOf(type);
  }
  // .NET sends a null of an abstract type without naming a subtype.
  if (plan.abstract && !(frame.nil && reading.options.lenient)) {
    reading.report(abstractTypeMessage(schema, rule, plan.type, "xsi:type"));
  }
  return plan;
}

function statedType(reading: Reading, frame: Frame, rule: ElementRule, declared: TypePlan): TypeDescriptor | undefined {
  const { schema, options } = reading;
  const { tag, parent } = frame;
  // Servers name types loosely (xsd:int for a long, soapenc:Array for any array), and callers expect the declared one.
  const isPlain =
    declared.type.kind === "simple" && rule.type !== "xs:anySimpleType" && (options.lenient || options.encoded);
  if (
    declared.item ||
    isPlain ||
    (options.encoded && declared.bare && declared.type.kind !== "simple" && !declared.type.derived)
  )
    return undefined;
  const text = attributeValue(tag, XSI, "type");
  if (text === undefined) return impliedType(reading, tag, rule, parent);
  const name = resolveQName(text, reading);
  const known = name && rule.substitutes?.get(name.local);
  const isKnown = known !== undefined && known.namespace === name?.namespace;
  const type = isKnown ? known.type : name && findType(schema, name.namespace, name.local);
  if (!name) reading.report(`The prefix of xsi:type=${quote(text)} is not declared. Add an xmlns attribute for it.`);
  else if (options.encoded && (name.local === "Struct" || name.local === "SOAPStruct") && !type?.derived)
    return undefined;
  else if (options.encoded && options.lenient && type?.kind === "array" && soleRepeatedElement(declared))
    return undefined;
  else if (!type) reading.report(unknownTypeMessage(schema, rule, expandedName(name.namespace, name.local)));
  if (isKnown || !name || !type) return type;
  const problem = substitutionProblem(schema, rule, type);
  if (problem) return void reading.report(problem);
  rule.substitutes ??= new Map();
  rule.substitutes.set(intern(name.local), { namespace: name.namespace, type });
  return type;
}

/** Without `xsi:type`, an array shows itself by its attributes, and an item has the type that its array states. */
function impliedType(
  reading: Reading,
  tag: StartTag,
  rule: ElementRule,
  parent: Frame | undefined,
): TypeDescriptor | undefined {
  if (!reading.options.encoded && !parent?.plan?.item) return undefined;
  if (rule.type === ANY_TYPE.id && arrayHeader(tag)) return ANY_ARRAY;
  const name = parent?.plan?.item && headerOf(parent)?.itemType;
  const type = name && findType(reading.schema, name.namespace, name.local);
  return type && !substitutionProblem(reading.schema, rule, type) ? type : undefined;
}

function readNil(reading: Reading, frame: Frame, rule: ElementRule): void {
  const text = attributeValue(frame.tag, XSI, "nil")?.trim();
  if (text === undefined) return;
  const { encoded, lenient } = reading.options;
  frame.nil = text === "true" || text === "1";
  if (!frame.nil && text !== "false" && text !== "0") {
    reading.report(`xsi:nil is ${quote(text)}: expected "true" or "false".`);
  } else if (!rule.nillable && !encoded && (frame.nil || !lenient)) {
    reading.report(`<${frame.tag.local}> is not nillable. Remove xsi:nil, and give a value or leave the element out.`);
  } else if (frame.nil && rule.valueConstraint?.fixed) {
    reading.report(`<${frame.tag.local}> cannot be nil: its value is fixed to ${quote(rule.valueConstraint.value)}.`);
  }
}
