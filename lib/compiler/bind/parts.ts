import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import type { WsdlMessage, WsdlModel, WsdlOperation, WsdlPart } from "../wsdl/model.js";
import { ANY_TYPE } from "../xsd/built-ins.js";
import type { Element, TypeDefinition } from "../xsd/components.js";
import type { SchemaReader } from "../xsd/reader.js";
import { type Binding, decided } from "./binding.js";
import { annotated, describeElement, named } from "./declarations.js";

function partsOf({ input, output, faults }: WsdlOperation): WsdlPart[] {
  const messages = output ? [input, output] : [input];
  return [
    ...messages.flatMap(({ parts, headers }) => [...parts, ...headers.map(({ part }) => part)]),
    ...faults.map(({ part }) => part),
  ];
}

/** Looks up what the message parts name. It runs before the schemas are assembled, since parts reach components too. */
export function resolveParts(wsdl: WsdlModel, reader: SchemaReader): Map<WsdlPart, Element | TypeDefinition> {
  const parts = wsdl.services.flatMap(({ ports }) => ports.flatMap(({ operations }) => operations.flatMap(partsOf)));
  return new Map(
    parts.map((part) => {
      const { kind, reference, location } = part;
      const target =
        kind === "element" ? reader.elementNamed(reference, location) : reader.typeNamed(reference, location);
      return [part, target ?? ANY_TYPE];
    }),
  );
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
