import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import type { SoapVersion } from "../../runtime/descriptors/service.js";
import type { QName } from "../../runtime/xml/names.js";

/** One model for WSDL 1.1 and 2.0, with every default applied. Only references to schema components are left open. */
export interface WsdlModel {
  /** In document order, then the made-up ones. Each has at least one port. */
  readonly services: readonly WsdlService[];
  /** Each operation that a port type or interface declares itself, whether or not a SOAP binding offers it. */
  readonly operations: readonly WsdlAbstractOperation[];
}

export interface WsdlComponent {
  readonly name: string;
  readonly documentation?: string;
  readonly location: SourceLocation;
}

export interface WsdlAbstractOperation extends WsdlComponent {
  readonly portType: string;
  /** Of the port type; `""` for none. */
  readonly namespace: string;
}

export interface WsdlService extends WsdlComponent {
  /** `""` for none. */
  readonly namespace: string;
  readonly ports: readonly WsdlPort[];
}

export interface WsdlPort extends WsdlComponent {
  readonly binding: QName;
  readonly portType: QName;
  readonly soapVersion: SoapVersion;
  /** As written, so not always a URL. */
  readonly address?: string;
  /** The WS-Addressing namespace, where the WSDL asks for addressing. */
  readonly addressing?: string;
  readonly mtom: boolean;
  /** What the policies demand of a caller, as sentences. */
  readonly policy: readonly string[];
  /** In the port type's order. */
  readonly operations: readonly WsdlOperation[];
}

export interface WsdlOperation extends WsdlComponent {
  /** The method's name: `name`, or `name$2` for a later overload in the port type. */
  readonly key: string;
  /** Left out where the binding states none. */
  readonly soapAction?: string;
  readonly input: WsdlMessage;
  /** Left out for a one-way operation. */
  readonly output?: WsdlMessage;
  readonly faults: readonly WsdlFault[];
}

/** An input or output, as its binding puts it on the wire. */
export interface WsdlMessage {
  /** The element around the parts: set for rpc style, left out for document style. */
  readonly wrapper?: QName;
  /** The parts in the SOAP Body, in wire order: no header parts and no attachments. */
  readonly parts: readonly WsdlPart[];
  /** `use="encoded"` */
  readonly encoded: boolean;
  readonly headers: readonly WsdlHeader[];
  readonly mimeParts: readonly WsdlMimePart[];
  /** The WS-Addressing action. Set where the port has `addressing`, or it is stated. */
  readonly action?: string;
  readonly location: SourceLocation;
}

export interface WsdlPart extends WsdlComponent {
  /**
   * What `reference` names. WSDL 2.0's `#any` and `#other` are `wildcard`: one element of whatever name, with
   * `xs:anyType` as the reference.
   */
  readonly kind: "element" | "type" | "wildcard";
  readonly reference: QName;
}

export interface WsdlHeader {
  readonly part: WsdlPart;
  readonly encoded: boolean;
  /** For a part with a type: the namespace of the header block, which is named after the part. */
  readonly namespace: string;
}

export interface WsdlMimePart {
  readonly name: string;
  readonly contentTypes: readonly string[];
}

export interface WsdlFault extends WsdlComponent {
  /** The child of the fault's detail. A fault that declares none is not listed. */
  readonly part: WsdlPart;
  readonly encoded: boolean;
  /** For a part with a type: the namespace that the binding states for it, else `""`. */
  readonly namespace: string;
  readonly action?: string;
}
