import type { ValueConstraint } from "../../descriptors/schema.js";
import type { SimpleCodec } from "../../values/simple-codec.js";
import type { XmlAttribute } from "../../xml/events.js";
import {
  expandedName,
  MSDATA,
  SOAP11_ENCODING,
  SOAP11_ENVELOPE,
  SOAP12_ENCODING,
  SOAP12_ENVELOPE,
  XMLNS,
  XSI,
} from "../../xml/names.js";
import { assessAttribute } from "../attribute-wildcard.js";
import { constraintScope } from "../fixed-value.js";
import { prefixesIn } from "../nodes.js";
import { addTo, append, type Members, setOwn } from "../properties.js";
import { ANY_TYPE } from "../schema.js";
import type { AttributeRule, TypePlan } from "../type-plan.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

const WSU = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
const MESSAGING = [SOAP11_ENVELOPE, SOAP12_ENVELOPE, SOAP11_ENCODING, SOAP12_ENCODING, WSU];
const INSTANCE_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

export function readAttributes(reading: Reading, frame: Frame, plan: TypePlan): void {
  const { attributes } = frame.tag;
  let required = 0;
  for (const attribute of attributes) {
    reading.attribute = attribute.local;
    const rule = ruleFor(plan, attribute);
    if (rule?.required) required++;
    if (rule) readDeclared(reading, frame, attribute, rule);
    else readUndeclared(reading, frame, plan, attribute);
  }
  reading.attribute = undefined;
  if (required < plan.requiredAttributes || plan.hasDefaultReference || reading.identity)
    readAbsent(reading, attributes, plan);
}

function readAbsent(reading: Reading, attributes: readonly XmlAttribute[], plan: TypePlan): void {
  if (plan.expectedAttributes.length === 0) return;
  const byLocalName = new Map<string, XmlAttribute[]>();
  for (const attribute of attributes) addTo(byLocalName, attribute.local, attribute);
  for (const rule of plan.expectedAttributes) {
    const namesakes = byLocalName.get(rule.local) ?? [];
    if (namesakes.some(({ namespace }) => namespace === rule.namespace)) continue;
    const { codec, required, valueConstraint } = rule;
    // One in a wrong namespace has been reported already.
    const isMisplaced = !plan.attributeWildcard && namesakes.some((given) => !ruleFor(plan, given));
    if (required && !isMisplaced) reading.report(`Missing the attribute "${rule.local}".`);
    if (required || !valueConstraint) continue;
    // A default is not filled in, but it does take part in keys and references.
    if (codec.builtIn === "IDREF") reading.readDefault(codec, valueConstraint);
    reading.identity?.attribute(rule, { codec, text: valueConstraint.value, scope: constraintScope(valueConstraint) });
  }
}

/** Records the declarations that untyped text may need, as the `xmlns` attributes that they are. */
export function keepPrefixes(frame: Frame, text: string): void {
  for (const [prefix, namespace] of prefixesIn(text, frame.tag.scope))
    setWild(frame, expandedName(XMLNS, prefix), namespace);
}

function ruleFor(plan: TypePlan, { namespace, local }: XmlAttribute): AttributeRule | undefined {
  for (const rule of plan.attributesNamed(local)) if (rule.namespace === namespace) return rule;
  return undefined;
}

function readValue(
  reading: Reading,
  attribute: XmlAttribute,
  codec: SimpleCodec,
  constraint?: ValueConstraint,
): unknown {
  reading.identity?.attribute(attribute, { codec, text: attribute.value, scope: reading });
  return reading.read(codec, attribute.value, constraint);
}

function readDeclared(reading: Reading, frame: Frame, attribute: XmlAttribute, rule: AttributeRule): void {
  const value = readValue(reading, attribute, rule.codec, rule.valueConstraint);
  if (value === undefined) setAside(reading, frame, attribute);
  else if (frame.object) setOwn(frame.object, rule.key, value);
}

function readUndeclared(reading: Reading, frame: Frame, plan: TypePlan, attribute: XmlAttribute): void {
  const { schema, options } = reading;
  const { namespace, local, value } = attribute;
  if (namespace === XSI && INSTANCE_ATTRIBUTES.includes(local)) {
    reading.identity?.attribute(attribute, { codec: schema.simple("xs:anySimpleType"), text: value, scope: reading });
    // Generic content keeps the name of a type that the contract does not have.
    const isUnknownType =
      local === "type" && options.lenient && plan.type === ANY_TYPE && !/:(anyType|ur-type)$/.test(value);
    if (isUnknownType) keepWild(frame, attribute);
    return;
  }
  if (!options.standalone && MESSAGING.includes(namespace)) return;
  if (plan.item && MESSAGING.includes(namespace)) return;
  if (namespace === "" && local === "href" && value.startsWith("cid:") && plan.codec?.builtIn?.endsWith("Binary")) {
    frame.bytes = options.attachment?.(value);
    if (frame.bytes) return;
  }
  if (options.encoded && namespace === "" && local === "id") return;
  // Hints to a .NET reader, which no contract declares.
  if (options.lenient && namespace === MSDATA && !plan.attributeWildcard) return;

  const declaration = assessAttribute(schema, plan, attribute);
  if (typeof declaration === "string") {
    reading.report(declaration);
    const namesake = plan.attributesNamed(local)[0];
    const isRival = (other: XmlAttribute): boolean => other.local === local && other !== attribute;
    if (namesake && !frame.tag.attributes.some(isRival)) readDeclared(reading, frame, attribute, namesake);
    else setAside(reading, frame, attribute);
    return;
  }
  const codec = schema.simple(declaration?.type ?? "xs:anySimpleType");
  readValue(reading, attribute, codec, declaration?.valueConstraint);
  if (codec.builtIn === "ID") checkSoleId(reading, frame, plan, attribute);
  keepWild(frame, attribute);
}

/** Element Locally Valid (Complex Type), clause 5. */
function checkSoleId(reading: Reading, { tag }: Frame, plan: TypePlan, attribute: XmlAttribute): void {
  const isId = ({ namespace, local }: XmlAttribute): boolean => {
    const declaration = reading.schema.attribute(namespace, local);
    return declaration !== undefined && reading.schema.simple(declaration.type).builtIn === "ID";
  };
  const earlier = tag.attributes.slice(0, tag.attributes.indexOf(attribute));
  if (plan.attributes.some(({ codec }) => codec.builtIn === "ID") || earlier.some(isId)) {
    reading.report(`The attribute "${attribute.local}" is an ID, and an element can have only one such attribute.`);
  }
}

function keepWild(frame: Frame, { namespace, local, value }: XmlAttribute): void {
  setWild(frame, expandedName(namespace, local), value);
  keepPrefixes(frame, value);
}

function setWild({ object }: Frame, name: string, value: string): void {
  if (!object) return;
  object.$anyAttributes ??= {};
  setOwn(object.$anyAttributes as Members, name, value);
}

function setAside(reading: Reading, { object }: Frame, { namespace, local, value }: XmlAttribute): void {
  if (!object || !reading.options.lenient) return;
  append(object, "$unknown", { name: `@${expandedName(namespace, local)}`, children: [value] });
}
