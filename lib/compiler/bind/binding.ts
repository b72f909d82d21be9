import type { GlobalAttribute, GlobalElement, TypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import type { NamespaceDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import type { Diagnostics } from "../diagnostic.js";
import type { WsdlMessage, WsdlModel, WsdlPart, WsdlService } from "../wsdl/model.js";
import type { ComplexType, Element, SchemaSet, SimpleType, TypeDefinition } from "../xsd/components.js";
import { IdentifierSpace } from "./identifier-space.js";

export interface BindingInput {
  readonly schemas: SchemaSet;
  readonly wsdl: WsdlModel;
  /** What each message part refers to. */
  readonly parts: ReadonlyMap<WsdlPart, Element | TypeDefinition>;
}

/** What the passes have decided so far. Each reads what earlier ones wrote, and none changes a component. */
export class Binding {
  readonly input: BindingInput;
  readonly diagnostics: Diagnostics;

  readonly arrays = new Set<TypeDefinition>();
  readonly representations = new Map<SimpleType, "number" | "lexical">();
  /** The nearest named descendants of each named type. */
  readonly derived = new Map<TypeDefinition, TypeDefinition[]>();
  readonly tags = new Map<TypeDefinition, string>();

  readonly typeNames: IdentifierSpace;
  readonly valueNames: IdentifierSpace;
  readonly ids = new Map<TypeDefinition | Element | WsdlService, string>();
  readonly unionIds = new Map<ComplexType, string>();
  readonly valuesIds = new Map<SimpleType, string>();
  readonly operationsIds = new Map<WsdlService, string>();
  /** The made-up type of each rpc or multi-part message. */
  readonly messageTypes = new Map<WsdlMessage, TypeId>();

  readonly types: TypeDescriptor[] = [];
  readonly elements: GlobalElement[] = [];
  readonly attributes: GlobalAttribute[] = [];
  readonly services: ServiceDescriptor[] = [];
  readonly namespaces: NamespaceDescriptor[] = [];

  constructor(input: BindingInput, diagnostics: Diagnostics) {
    this.input = input;
    this.diagnostics = diagnostics;
    [this.typeNames, this.valueNames] = IdentifierSpace.pair();
  }

  idOf(named: TypeDefinition | Element | WsdlService): string {
    return "builtIn" in named && named.builtIn ? `xs:${named.name}` : decided(this.ids, named);
  }
}

/** What an earlier pass must have put in a map. */
export function decided<K, V>(decisions: ReadonlyMap<K, V>, key: K): V {
  const value = decisions.get(key);
  if (value === undefined) throw new Error("A binding pass ran before the one that it depends on.");
  return value;
}
