import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import type { Diagnostics } from "../diagnostic.js";
import { compareText } from "../xsd/collections.js";
import { describeArrays, findArrays } from "./arrays.js";
import { Binding, type BindingInput } from "./binding.js";
import { describeComplexTypes } from "./complex-types.js";
import { describeGlobalDeclarations } from "./declarations.js";
import { checkEnumerations } from "./enumerations.js";
import { linkHierarchy, tagTypes } from "./hierarchy.js";
import { assignIdentifiers } from "./identifiers.js";
import { describeMessageTypes } from "./message-types.js";
import { nameModules } from "./modules.js";
import { chooseRepresentations } from "./representations.js";
import { describeOperations, describeServices } from "./services.js";
import { describeSimpleTypes } from "./simple-types.js";

const PASSES: readonly ((binding: Binding) => void)[] = [
  findArrays,
  chooseRepresentations,
  linkHierarchy,
  tagTypes,
  assignIdentifiers,
  describeSimpleTypes,
  checkEnumerations,
  describeComplexTypes,
  describeArrays,
  describeGlobalDeclarations,
  describeMessageTypes,
  describeServices,
  nameModules,
];

/** Decides every name and shape. */
export function bind(input: BindingInput, diagnostics: Diagnostics): ContractDescriptor {
  const binding = new Binding(input, diagnostics);
  for (const pass of PASSES) pass(binding);
  const { namespaces, types, elements, attributes, services } = binding;
  return {
    namespaces,
    types: types.sort((a, b) => compareText(a.id, b.id)),
    elements,
    attributes,
    services,
    operations: describeOperations(input.wsdl),
  };
}
