import type { SoapVersion } from "../../runtime/descriptors/service.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import type { WsdlOperation } from "./model.js";
import { nameOf } from "./syntax.js";

/** What a port needs of its binding, in either version of WSDL. */
export interface SoapBinding {
  readonly element: DocumentElement;
  /** The `portType` or `interface`. */
  readonly portType: DocumentElement;
  readonly soapVersion: SoapVersion;
  readonly overHttp: boolean;
  /** `addressing` gives every message an action, where otherwise it has one only if that is stated. */
  operations(addressing: boolean): WsdlOperation[];
}

export function reportNotSoap(binding: DocumentElement, diagnostics: Diagnostics): void {
  const near = binding.children.find(({ namespace }) =>
    /^https?:\/\/schemas\.xmlsoap\.org\/(wsdl\/)?soap/.test(namespace),
  );
  const remedy = near
    ? `If it is meant as one, change the namespace ${near.namespace} to http://schemas.xmlsoap.org/wsdl/soap/, or soap12/ for SOAP 1.2.`
    : "Use a SOAP port instead.";
  const message = `The binding "${nameOf(binding)}" is not a SOAP binding, so it and its ports are skipped. ${remedy}`;
  diagnostics.warning("binding-not-soap", message, binding);
}

/** Warns where the transport is another, such as JMS or TCP. */
export function isHttpTransport(
  transport: string | undefined,
  binding: DocumentElement,
  diagnostics: Diagnostics,
): boolean {
  if (transport === undefined || /(?:^|\/)https?\/?$/i.test(transport)) return true;
  const message = `The binding "${nameOf(binding)}" uses the transport "${transport}", but calls are sent over HTTP. Use an HTTP port, or give the client a transport of your own.`;
  diagnostics.warning("transport-not-http", message, binding);
  return false;
}

export function reportNotCallable(operation: DocumentElement, diagnostics: Diagnostics): void {
  const message = `The operation "${nameOf(operation)}" does not start with an input: the service begins it (notification or solicit-response), so a client has no method for it. If it is meant to be called, put an input first.`;
  diagnostics.warning("operation-not-callable", message, operation);
}
