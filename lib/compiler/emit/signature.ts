import type { ContractDescriptor, OperationDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { Catalog } from "./catalog.js";
import { propertyKey } from "./printer/text.js";
import { type TypeNode, typeText } from "./printer/type-node.js";
import { ElementTypes } from "./types/element-types.js";
import { messageType } from "./types/operation-types.js";

/** Gives the client's method for an operation, in the generated names: `Add(input: Add): Promise<AddResponse>`. */
export function operationSignatures(
  contract: ContractDescriptor,
): (service: ServiceDescriptor, operation: OperationDescriptor) => string {
  const elements = new ElementTypes(new Catalog(contract));
  const text = (type: TypeNode): string => typeText(type, (reference) => reference.name);
  return (_service, { name, key, input, output }) =>
    `${propertyKey(key ?? name)}(input: ${text(messageType(elements, input))}): Promise<${text(messageType(elements, output))}>`;
}
