import type { SoapVersion } from "../../runtime/descriptors/service.js";
import { escapeText } from "../../runtime/xml/characters.js";

export const ENVELOPE_NAMESPACES: Readonly<Record<SoapVersion, string>> = {
  "1.1": "http://schemas.xmlsoap.org/soap/envelope/",
  "1.2": "http://www.w3.org/2003/05/soap-envelope",
};

/** A fault that the sender caused. */
export class ExampleFault extends Error {
  /** In JSON form. */
  readonly detail: { element: string; value: unknown } | undefined;

  constructor(reason: string, detail?: ExampleFault["detail"]) {
    super(reason);
    this.detail = detail;
  }
}

export function faultEnvelope(version: SoapVersion, reason: string, detailXml: string | undefined): string {
  const text = escapeText(reason);
  const [fields, detail] =
    version === "1.1"
      ? [`<faultcode>soap:Client</faultcode><faultstring>${text}</faultstring>`, "detail"]
      : [
          `<soap:Code><soap:Value>soap:Sender</soap:Value></soap:Code><soap:Reason><soap:Text xml:lang="en">${text}</soap:Text></soap:Reason>`,
          "soap:Detail",
        ];
  const fault = `<soap:Fault>${fields}${detailXml ? `<${detail}>${detailXml}</${detail}>` : ""}</soap:Fault>`;
  return `<soap:Envelope xmlns:soap="${ENVELOPE_NAMESPACES[version]}"><soap:Body>${fault}</soap:Body></soap:Envelope>`;
}
