import type { Diagnostic } from "../compiler/diagnostic.js";
import { operationSignatures } from "../compiler/emit/signature.js";
import type {
  AbstractOperation,
  MessageDescriptor,
  OperationDescriptor,
  PortDescriptor,
  SoapVersion,
} from "../runtime/descriptors/service.js";
import type { Contract } from "./contract.js";

export interface InspectedOperation {
  readonly name: string;
  /** The client's method, which `call` and `sample` take too: `name`, or `name$2` for a later overload. */
  readonly key: string;
  readonly signature: string;
  readonly style: "document" | "rpc";
  readonly use: "literal" | "encoded";
  readonly soapAction: string | undefined;
  readonly oneWay: boolean;
  /** The keys of the SOAP headers. */
  readonly requestHeaders: readonly string[];
  readonly responseHeaders: readonly string[];
  readonly faults: readonly string[];
  readonly documentation: string | undefined;
}

export interface InspectedPort {
  readonly name: string;
  readonly binding: string;
  readonly portType: string;
  readonly soapVersion: SoapVersion;
  readonly address: string | undefined;
  readonly policy: readonly string[];
  readonly documentation: string | undefined;
  readonly operations: readonly InspectedOperation[];
}

export interface InspectedService {
  readonly name: string;
  readonly namespace: string | undefined;
  /** The constant that the generated package exports. */
  readonly id: string;
  readonly documentation: string | undefined;
  readonly ports: readonly InspectedPort[];
}

export interface Inspection {
  readonly entries: readonly string[];
  readonly files: readonly string[];
  readonly services: readonly InspectedService[];
  /** Of every port type, whether or not a SOAP port offers them. */
  readonly operations: readonly Pick<AbstractOperation, "name" | "portType">[];
  /** The global elements, as `{namespace}local`. */
  readonly elements: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** What a contract offers, as JSON-safe data. */
export function inspectContract(contract: Contract): Inspection {
  const { descriptor } = contract;
  const signatureOf = operationSignatures(descriptor);
  return {
    entries: contract.entries,
    files: contract.files.map(({ path }) => path),
    services: descriptor.services.map((service) => ({
      name: service.name,
      namespace: service.namespace,
      id: service.id,
      documentation: service.documentation,
      ports: service.ports.map((port) => inspectPort(port, (operation) => signatureOf(service, operation))),
    })),
    operations: descriptor.operations.map(({ name, portType }) => ({ name, portType })),
    elements: contract.elements,
    diagnostics: contract.diagnostics,
  };
}

function inspectPort(port: PortDescriptor, signatureOf: (operation: OperationDescriptor) => string): InspectedPort {
  const { name, binding, portType, soapVersion, address, policy = [], documentation } = port;
  const operations = port.operations.map((operation) => inspectOperation(operation, signatureOf(operation)));
  return { name, binding, portType, soapVersion, address, policy, documentation, operations };
}

function inspectOperation(operation: OperationDescriptor, signature: string): InspectedOperation {
  const { name, key = name, soapAction, input, output, faults = [], documentation } = operation;
  const headersOf = (message: MessageDescriptor | undefined): string[] =>
    message?.headers?.map((header) => header.key) ?? [];
  return {
    name,
    key,
    signature,
    style: input.layout === "rpc" ? "rpc" : "document",
    use: input.encoded ? "encoded" : "literal",
    soapAction,
    oneWay: output === undefined,
    requestHeaders: headersOf(input),
    responseHeaders: headersOf(output),
    faults: faults.map((fault) => fault.name),
    documentation,
  };
}
