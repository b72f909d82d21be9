import { isDeepStrictEqual } from "node:util";
import { Decoder } from "../../../lib/runtime/codec/decoder.js";
import { encodeElement } from "../../../lib/runtime/codec/encoder.js";
import type { Schema } from "../../../lib/runtime/codec/schema.js";
import type { ElementDeclaration } from "../../../lib/runtime/descriptors/schema.js";
import type { ContractDescriptor, MessageDescriptor } from "../../../lib/runtime/descriptors/service.js";
import { escapeAttribute } from "../../../lib/runtime/xml/characters.js";
import { expandedName, parseExpandedName, XSI } from "../../../lib/runtime/xml/names.js";
import { readXml } from "../../../lib/runtime/xml/reader.js";
import { SampleError, sampleElement, sampleValue } from "../../../lib/tools/sample/sample.js";
import type { Judge } from "../xerces/judge.js";

export interface Subject {
  readonly name: string;
  readonly declaration: ElementDeclaration;
  /** A global element, a message part that has a type, or a message. No schema describes a message as a whole. */
  readonly kind: "element" | "part" | "message";
  readonly encoded?: boolean;
}

function messageSubjects(schema: Schema, name: string, { layout, element, encoded }: MessageDescriptor): Subject[] {
  if (layout === "element" && !encoded && schema.element(element.namespace ?? "", element.name)) return [];
  const type = schema.type(element.type);
  const members = layout !== "element" && type.kind === "complex" && type.particle?.kind === "sequence";
  const parts = (members && !encoded ? type.particle.particles : [])
    .filter((part) => part.kind === "element")
    .filter((part) => !part.global)
    .map((part): Subject => ({ name: `${name} ${part.name}`, declaration: part, kind: "part" }));
  return [{ name, declaration: element, kind: "message", encoded }, ...parts];
}

/** The global elements, and the messages that are not simply one of those. */
export function subjectsOf(contract: ContractDescriptor, schema: Schema): Subject[] {
  const operations = contract.services.flatMap(({ ports }) => ports).flatMap((port) => port.operations);
  const messages = operations.flatMap(({ name, key = name, input, output }) => [
    ...messageSubjects(schema, `${key} request`, input),
    ...(output ? messageSubjects(schema, `${key} response`, output) : []),
  ]);
  const elements = contract.elements.map(
    (element): Subject => ({
      name: expandedName(element.namespace, element.name),
      declaration: element,
      kind: "element",
    }),
  );
  return [...elements, ...new Map(messages.map((one) => [`${one.name} ${one.declaration.type}`, one])).values()];
}

function sampleOf(schema: Schema, { kind, declaration }: Subject, full: boolean): [ElementDeclaration, unknown] {
  if (kind !== "element") return [declaration, sampleValue(schema, declaration, { full })];
  const { element, value } = sampleElement(schema, declaration, { full });
  const { namespace, local } = parseExpandedName(element);
  return [schema.element(namespace, local), value];
}

/** Xerces validates an undeclared root by its `xsi:type`. */
function withType(schema: Schema, { type }: ElementDeclaration, xml: string): string {
  if (/^<[^>]* xsi:type=/.test(xml)) return xml;
  const { namespace, name } = schema.type(type);
  const declaration = namespace ? ` xmlns:typed="${escapeAttribute(namespace)}"` : "";
  const attributes = `${declaration} xmlns:instance="${XSI}" instance:type="${namespace ? "typed:" : ""}${name}"`;
  return xml.replace(/^<[^\s/>]+/, (start) => start + attributes);
}

export async function judgeSample(
  schema: Schema,
  subject: Subject,
  full: boolean,
  judge: Judge | undefined,
): Promise<{ problem?: string; byXerces?: boolean }> {
  try {
    const [declaration, value] = sampleOf(schema, subject, full);
    const { xml, issues } = encodeElement(schema, declaration, value, subject.encoded ? { encoded: "1.1" } : {});
    const decoder = new Decoder(schema, declaration, { encoded: subject.encoded });
    if (issues.length === 0) readXml(xml, decoder);
    const [issue] = [...issues, ...decoder.issues];
    if (issue) return { problem: `invalid at ${issue.path}: ${issue.message}` };
    if (!isDeepStrictEqual(decoder.value, value)) return { problem: "changed by the round trip" };
    if (!judge || subject.kind === "message") return {};
    const objection = await judge.validate(subject.kind === "part" ? withType(schema, declaration, xml) : xml);
    return objection ? { problem: `Xerces objects: ${objection}` } : { byXerces: true };
  } catch (error) {
    if (error instanceof SampleError) return { problem: error.message };
    throw error;
  }
}
