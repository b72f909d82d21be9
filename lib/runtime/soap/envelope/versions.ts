import type { SoapVersion } from "../../descriptors/service.js";
import { SOAP11_ENCODING, SOAP11_ENVELOPE, SOAP12_ENCODING, SOAP12_ENVELOPE } from "../../xml/names.js";

export function envelopeNamespace(version: SoapVersion): string {
  return version === "1.1" ? SOAP11_ENVELOPE : SOAP12_ENVELOPE;
}

export function encodingNamespace(version: SoapVersion): string {
  return version === "1.1" ? SOAP11_ENCODING : SOAP12_ENCODING;
}

export function versionOf(namespace: string): SoapVersion | undefined {
  return namespace === SOAP11_ENVELOPE ? "1.1" : namespace === SOAP12_ENVELOPE ? "1.2" : undefined;
}

export function mediaTypeOf(version: SoapVersion): string {
  return version === "1.1" ? "text/xml" : "application/soap+xml";
}
