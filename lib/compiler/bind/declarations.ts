import type {
  Annotated,
  AttributeDeclaration,
  DerivationMethod,
  ElementDeclaration,
  Named,
  SourceLocation,
  TypeDescriptor,
} from "../../runtime/descriptors/schema.js";
import { expandedName } from "../../runtime/xml/names.js";
import { ANY_TYPE } from "../xsd/built-ins.js";
import { compareText } from "../xsd/collections.js";
import type { Attribute, Element, TypeDefinition } from "../xsd/components.js";
import { locationOf } from "../xsd/syntax.js";
import type { Binding } from "./binding.js";

const METHODS: readonly DerivationMethod[] = ["extension", "restriction"];

export function named(name: string, namespace: string): Named {
  return namespace ? { name, namespace } : { name };
}

export function annotated(documentation: string | undefined, at: SourceLocation): Annotated {
  const source = locationOf(at);
  return documentation ? { documentation, source } : { source };
}

export function blocked(block: ReadonlySet<string>): { block?: DerivationMethod[] } {
  const methods = METHODS.filter((method) => block.has(method));
  return methods.length > 0 ? { block: methods } : {};
}

/** What the descriptors of all kinds of type start with. */
export function typeHeader(
  type: TypeDefinition,
  binding: Binding,
): Pick<TypeDescriptor, "id" | "name" | "namespace" | "tag" | "base" | "derived"> {
  const { name, namespace, base } = type;
  const tag = binding.tags.get(type);
  const derived = binding.derived.get(type)?.map((subtype) => binding.idOf(subtype));
  return {
    id: binding.idOf(type),
    ...(name !== undefined && { name }),
    ...(namespace && { namespace }),
    ...(tag && { tag }),
    ...(base && base !== ANY_TYPE && { base: binding.idOf(base) }),
    ...(derived && { derived: derived.sort(compareText) }),
  };
}

export function describeElement(element: Element, binding: Binding): ElementDeclaration {
  const { nillable, abstract, valueConstraint, identityConstraints } = element;
  return {
    ...named(element.name, element.namespace),
    type: binding.idOf(element.type),
    ...(nillable && { nillable }),
    ...(abstract && { abstract }),
    ...(valueConstraint && { valueConstraint }),
    ...blocked(element.block),
    ...(identityConstraints.length > 0 && { identityConstraints }),
    ...annotated(element.documentation, element.source),
  };
}

export function describeAttribute(attribute: Attribute, binding: Binding): AttributeDeclaration {
  const { valueConstraint } = attribute;
  return {
    ...named(attribute.name, attribute.namespace),
    type: binding.idOf(attribute.type),
    ...(valueConstraint && { valueConstraint }),
    ...annotated(attribute.documentation, attribute.source),
  };
}

function byName(a: Element | Attribute, b: Element | Attribute): number {
  return compareText(a.namespace, b.namespace) || compareText(a.name, b.name);
}

export function describeGlobalDeclarations(binding: Binding): void {
  const { elements, attributes } = binding.input.schemas;
  for (const element of elements.toSorted(byName)) {
    const { head } = element;
    binding.elements.push({
      kind: "element",
      id: binding.idOf(element),
      ...describeElement(element, binding),
      ...(head && { substitutionGroup: expandedName(head.namespace, head.name) }),
    });
  }
  for (const attribute of attributes.toSorted(byName)) {
    binding.attributes.push({ kind: "attribute", ...describeAttribute(attribute, binding) });
  }
}
