import type { ArrayTypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import { ANY_TYPE } from "../xsd/built-ins.js";
import { compareText, dependencyOrder } from "../xsd/collections.js";
import type { ComplexType, Element, Particle, TypeDefinition } from "../xsd/components.js";
import { isSoapArray } from "../xsd/read-complex-type.js";
import type { Binding } from "./binding.js";
import { annotated, named, typeHeader } from "./declarations.js";

interface Items {
  readonly itemType: TypeDefinition;
  readonly ranks: readonly number[];
  readonly element: Element | undefined;
}

const UNTYPED: Items = { itemType: ANY_TYPE, ranks: [1], element: undefined };

/** Finds `soapenc:Array` and the types that derive from it. */
export function findArrays(binding: Binding): void {
  for (const type of binding.input.schemas.types) {
    if (isSoapArray(type) || (type.base && binding.arrays.has(type.base))) binding.arrays.add(type);
  }
}

function itemsOf(type: ComplexType, inherited: Items, binding: Binding): Items {
  const terms = dependencyOrder<Particle["term"]>(type.particle ? [type.particle.term] : [], (term) =>
    "particles" in term ? term.particles.map((particle) => particle.term) : [],
  );
  const elements = terms.filter((term) => term.kind === "element");
  if (elements.length > 1 && !type.arrayType) {
    const message =
      "A SOAP-encoded array has one type of item, so these elements are read as items of any type. State a wsdl:arrayType.";
    binding.diagnostics.warning("array-items", message, type.source);
    return UNTYPED;
  }
  const element = elements.length === 1 ? elements[0] : undefined;
  if (type.arrayType) return { ...type.arrayType, element: element ?? inherited.element };
  return element ? { itemType: element.type, ranks: [1], element } : inherited;
}

function shapeOf(itemType: TypeId, dimensions = 1): Pick<ArrayTypeDescriptor, "itemType" | "dimensions"> {
  return { itemType, ...(dimensions > 1 && { dimensions }) };
}

/** Makes up the inner arrays of `xs:int[][]`, and returns the type of the outermost one's items. */
function describeInnerArrays(type: TypeDefinition, { itemType, ranks }: Items, binding: Binding): TypeId {
  const { namespace, source } = type;
  let inner = binding.idOf(itemType);
  for (const [level, dimensions] of ranks.slice(0, -1).entries()) {
    const grant = (id: string): void => {
      const header = { id, ...(namespace && { namespace }) };
      binding.types.push({ kind: "array", ...header, ...shapeOf(inner, dimensions), source });
      inner = id;
    };
    const depth = ranks.length - 1 - level;
    binding.typeNames.settle([
      { name: `${binding.idOf(type)}Item${depth > 1 ? depth : ""}`, namespace, role: "Type", grant },
    ]);
  }
  return inner;
}

export function describeArrays(binding: Binding): void {
  const items = new Map<TypeDefinition | undefined, Items>();
  const arrays = [...binding.arrays].filter((type) => type.kind === "complex");
  for (const type of arrays) items.set(type, itemsOf(type, items.get(type.base) ?? UNTYPED, binding));
  for (const type of arrays.sort((a, b) => compareText(binding.idOf(a), binding.idOf(b)))) {
    const own = items.get(type) ?? UNTYPED;
    const { element } = own;
    binding.types.push({
      kind: "array",
      ...typeHeader(type, binding),
      ...shapeOf(describeInnerArrays(type, own, binding), own.ranks.at(-1)),
      ...(element &&
        (element.namespace || element.name !== "item") && { item: named(element.name, element.namespace) }),
      ...annotated(type.documentation, type.source),
    });
  }
}
