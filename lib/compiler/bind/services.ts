import type {
  AbstractOperation,
  FaultDescriptor,
  HeaderDescriptor,
  MessageDescriptor,
  OperationDescriptor,
  PortDescriptor,
  SoapVersion,
} from "../../runtime/descriptors/service.js";
import { SOAP11_ENVELOPE, SOAP12_ENVELOPE } from "../../runtime/xml/names.js";
import type { WsdlFault, WsdlMessage, WsdlModel, WsdlOperation, WsdlPort } from "../wsdl/model.js";
import { type Binding, decided } from "./binding.js";
import { annotated, named } from "./declarations.js";
import { KeyScope } from "./key-scope.js";
import { describePart, solePart } from "./parts.js";

function describeBody(
  message: WsdlMessage,
  version: SoapVersion,
  binding: Binding,
): Pick<MessageDescriptor, "layout" | "element"> {
  const part = solePart(message);
  if (part) return { layout: "element", element: describePart(part, "", message.encoded, binding) };
  const type = decided(binding.messageTypes, message);
  const { wrapper } = message;
  if (wrapper) return { layout: "rpc", element: { ...named(wrapper.local, wrapper.namespace), type } };
  const namespace = version === "1.1" ? SOAP11_ENVELOPE : SOAP12_ENVELOPE;
  return { layout: "parts", element: { name: "Body", namespace, type } };
}

function describeHeaders({ headers }: WsdlMessage, binding: Binding): HeaderDescriptor[] {
  const scope = new KeyScope();
  return headers.map(({ part, namespace, encoded }) => {
    const element = describePart(part, namespace, encoded, binding);
    return { key: scope.next(element.name), element, ...(encoded && { encoded }) };
  });
}

function describeMessage(message: WsdlMessage, version: SoapVersion, binding: Binding): MessageDescriptor {
  const { encoded, headers, mimeParts, action } = message;
  return {
    ...describeBody(message, version, binding),
    ...(encoded && { encoded }),
    ...(headers.length > 0 && { headers: describeHeaders(message, binding) }),
    ...(mimeParts.length > 0 && { mimeParts }),
    ...(action !== undefined && { action }),
  };
}

function describeFault(fault: WsdlFault, binding: Binding): FaultDescriptor {
  const { name, part, namespace, encoded, action } = fault;
  return {
    name,
    element: describePart(part, namespace, encoded, binding),
    ...(encoded && { encoded }),
    ...(action !== undefined && { action }),
    ...annotated(fault.documentation, fault.location),
  };
}

function describeOperation(operation: WsdlOperation, version: SoapVersion, binding: Binding): OperationDescriptor {
  const { name, key, soapAction, input, output, faults } = operation;
  return {
    name,
    ...(key !== name && { key }),
    ...(soapAction !== undefined && { soapAction }),
    input: describeMessage(input, version, binding),
    ...(output && { output: describeMessage(output, version, binding) }),
    ...(faults.length > 0 && { faults: faults.map((fault) => describeFault(fault, binding)) }),
    ...annotated(operation.documentation, operation.location),
  };
}

function describePort(port: WsdlPort, binding: Binding): PortDescriptor {
  const { name, soapVersion, address, addressing, mtom, policy } = port;
  return {
    name,
    binding: port.binding.local,
    portType: port.portType.local,
    soapVersion,
    ...(address !== undefined && { address }),
    ...(addressing !== undefined && { addressing }),
    ...(mtom && { mtom }),
    ...(policy.length > 0 && { policy }),
    operations: port.operations.map((operation) => describeOperation(operation, soapVersion, binding)),
    ...annotated(port.documentation, port.location),
  };
}

export function describeServices(binding: Binding): void {
  for (const service of binding.input.wsdl.services) {
    binding.services.push({
      id: binding.idOf(service),
      operationsId: decided(binding.operationsIds, service),
      ...named(service.name, service.namespace),
      ports: service.ports.map((port) => describePort(port, binding)),
      ...annotated(service.documentation, service.location),
    });
  }
}

export function describeOperations({ operations }: WsdlModel): AbstractOperation[] {
  return operations.map(({ name, namespace, portType, documentation, location }) => ({
    ...named(name, namespace),
    portType,
    ...annotated(documentation, location),
  }));
}
