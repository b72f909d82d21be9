import type { PublishedDocuments } from "../descriptors/documents.js";
import type { Linked } from "../descriptors/schema.js";
import type { ServiceDescriptor } from "../descriptors/service.js";

/** The types of one operation. Generated code lists them in an interface, by method name. */
export interface OperationTypes {
  input: unknown;
  /** `undefined` for a one-way operation. */
  output: unknown;
  /** By key, each optional; `unknown` where there are none. */
  requestHeaders: unknown;
  responseHeaders: unknown;
  /** The detail of each declared fault, by the fault's name; `unknown` where there are none. */
  faults: unknown;
}

export interface UntypedOperation extends OperationTypes {
  requestHeaders: Record<string, unknown>;
  responseHeaders: Record<string, unknown>;
  faults: Record<string, unknown>;
}

/** The operations of a service that was compiled at run time. */
export type UntypedOperations = Record<string, UntypedOperation>;

export interface Service<Operations = UntypedOperations> extends ServiceDescriptor, Linked {
  /** The WSDL that a server publishes. Generated code supplies it through its own `createHandler`. */
  readonly documents?: () => PublishedDocuments | Promise<PublishedDocuments>;
  /** Never set: it only carries the type. */
  readonly operationTypes?: Operations;
}
