import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import { type QName, XS } from "../../runtime/xml/names.js";
import type { WsdlMessage, WsdlModel, WsdlOperation, WsdlPart } from "../wsdl/model.js";
import { ANY_TYPE, builtInDefinition } from "../xsd/built-ins.js";
import type { Element, TypeDefinition } from "../xsd/components.js";
import type { SchemaReader } from "../xsd/reader.js";
import { isEncodingNamespace } from "../xsd/references.js";
import { type Binding, decided } from "./binding.js";
import { annotated, describeElement, named } from "./declarations.js";

function partsOf({ input, output, faults }: WsdlOperation): WsdlPart[] {
  const messages = output ? [input, output] : [input];
  return [
    ...messages.flatMap(({ parts, headers }) => [...parts, ...headers.map(({ part }) => part)]),
    ...faults.map(({ part }) => part),
  ];
}

/** Hand-written WSDLs mix up `element` and `type`, and give a part the WSDL's prefix in place of the schema's. */
function targetOf({ name, kind, reference, location }: WsdlPart, reader: SchemaReader): Element | TypeDefinition {
  const lookUp = (space: "element" | "type", target: QName): Element | TypeDefinition =>
    space === "element" ? reader.elementNamed(target, location) : (reader.typeNamed(target, location) ?? ANY_TYPE);
  const exists = (space: "element" | "type"): boolean =>
    (space === "type" && reference.namespace === XS && !!builtInDefinition(reference.local)) ||
    !!reader.find(space, reference, location);
  const [stated, other] = kind === "element" ? (["element", "type"] as const) : (["type", "element"] as const);
  if (exists(stated)) return lookUp(stated, reference);
  if (exists(other)) {
    const message = `The part "${name}" names the ${other} "${reference.local}" as its ${stated}, and is read as if it said ${other}="…". Write that.`;
    reader.diagnostics.warning("part-kind", message, location);
    return lookUp(other, reference);
  }
  const [only, second] = reader.symbols.named(stated, reference.local);
  if (!only || second || reference.namespace === XS || isEncodingNamespace(reference.namespace)) {
    return lookUp(stated, reference);
  }
  const message = `There is no ${stated} "${reference.local}" in the namespace "${reference.namespace}"; the one in "${only.namespace}" is used. Give the part the right prefix.`;
  reader.diagnostics.warning("wrong-namespace", message, location);
  return lookUp(stated, only);
}

/** Looks up what the message parts name. It runs before the schemas are assembled, since parts reach components too. */
export function resolveParts(wsdl: WsdlModel, reader: SchemaReader): Map<WsdlPart, Element | TypeDefinition> {
  const parts = wsdl.services.flatMap(({ ports }) => ports.flatMap(({ operations }) => operations.flatMap(partsOf)));
  return new Map(parts.map((part) => [part, targetOf(part, reader)]));
}

/** The element that carries a part. A part with a type is an element named after it, in `namespace`. */
export function describePart(
  part: WsdlPart,
  namespace: string,
  encoded: boolean,
  binding: Binding,
): ElementDeclaration {
  const target = decided(binding.input.parts, part);
  if (target.kind === "element") return describeElement(target, binding);
  return {
    ...named(part.name, namespace),
    type: binding.idOf(target),
    ...(encoded && { nillable: true }),
    ...annotated(part.documentation, part.location),
  };
}

/** The part whose content is the whole value of a document-style message. */
export function solePart({ wrapper, parts: [first, second] }: WsdlMessage): WsdlPart | undefined {
  return wrapper || second || first?.kind === "wildcard" ? undefined : first;
}
