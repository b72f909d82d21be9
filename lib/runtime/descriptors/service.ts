import type { Annotated, ElementDeclaration, GlobalAttribute, GlobalElement, Named, TypeDescriptor } from "./schema.js";

export type SoapVersion = "1.1" | "1.2";

export interface HeaderDescriptor {
  /** The element's local name, then `name$2`. */
  readonly key: string;
  readonly element: ElementDeclaration;
  readonly encoded?: true;
}

/** A part that a MIME binding sends as an attachment. Its value is a `Uint8Array` under its name. */
export interface MimePartDescriptor {
  readonly name: string;
  readonly contentTypes: readonly string[];
}

export interface MessageDescriptor {
  /**
   * What `element` is. Its type is always the type of the message's value.
   * - `element`: the one document-style part.
   * - `rpc`: the wrapper, whose made-up type is a sequence of the parts, keyed by part name.
   * - `parts`: the SOAP Body itself, with such a type, for a document with no part or several.
   */
  readonly layout: "element" | "rpc" | "parts";
  readonly element: ElementDeclaration;
  /** `use="encoded"` */
  readonly encoded?: true;
  readonly headers?: readonly HeaderDescriptor[];
  readonly mimeParts?: readonly MimePartDescriptor[];
  /** The WS-Addressing action, stated or by the default pattern. Set where the port has `addressing`, or it is stated. */
  readonly action?: string;
}

export interface FaultDescriptor extends Annotated {
  readonly name: string;
  /** The child of the fault's detail. */
  readonly element: ElementDeclaration;
  readonly encoded?: true;
  readonly action?: string;
}

export interface OperationDescriptor extends Annotated {
  readonly name: string;
  /** The method's name, where it is not `name`: `name$2` for a later overload. */
  readonly key?: string;
  /** Left out where the binding states none. */
  readonly soapAction?: string;
  readonly input: MessageDescriptor;
  /** Left out for a one-way operation. */
  readonly output?: MessageDescriptor;
  readonly faults?: readonly FaultDescriptor[];
}

export interface PortDescriptor extends Annotated {
  readonly name: string;
  /** Local names. */
  readonly binding: string;
  readonly portType: string;
  readonly soapVersion: SoapVersion;
  /** As written, so not always a URL. */
  readonly address?: string;
  /** The WS-Addressing namespace, where the WSDL asks for addressing. */
  readonly addressing?: string;
  /** The WSDL's policy asks for MTOM. */
  readonly mtom?: true;
  /** What the WSDL's policies demand of a caller, as sentences. */
  readonly policy?: readonly string[];
  readonly operations: readonly OperationDescriptor[];
}

/** SOAP bindings that no service names get a service of their own, with no address. */
export interface ServiceDescriptor extends Named, Annotated {
  /** The identifier of the exported constant. */
  readonly id: string;
  /** The identifier of the interface that lists the operations' types. */
  readonly operationsId: string;
  readonly ports: readonly PortDescriptor[];
}

/** An operation of a port type or interface, whether or not a SOAP binding offers it. */
export interface AbstractOperation extends Annotated {
  readonly name: string;
  readonly portType: string;
  readonly namespace?: string;
}

export interface NamespaceDescriptor {
  readonly namespace: string;
  /** A file name without extension, unique in the contract whatever the letter case. */
  readonly module: string;
}

/** Everything that the compiler makes of a bundle. */
export interface ContractDescriptor {
  readonly namespaces: readonly NamespaceDescriptor[];
  /** Anonymous and made-up types have the `namespace` of the schema or WSDL that they come from. */
  readonly types: readonly TypeDescriptor[];
  readonly elements: readonly GlobalElement[];
  readonly attributes: readonly GlobalAttribute[];
  readonly services: readonly ServiceDescriptor[];
  readonly operations: readonly AbstractOperation[];
}
