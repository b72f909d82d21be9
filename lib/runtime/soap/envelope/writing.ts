import { encodeElement } from "../../codec/encoder.js";
import type { Schema } from "../../codec/schema.js";
import type { SoapVersion } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import type { Declared } from "./reading.js";
import { encodingNamespace, envelopeNamespace } from "./versions.js";

/** Gives the `cid:` URL of an MTOM part, or undefined to write the bytes inline. */
export type Attach = (bytes: Uint8Array, contentType: string | undefined) => string | undefined;

export interface WrittenEnvelope {
  /** The best effort, even with issues. */
  readonly xml: string;
  readonly issues: Issue[];
}

/** What the writers of one envelope's headers, body and fault share. The envelope's prefix is `soap`. */
export class Writing {
  readonly soapVersion: SoapVersion;
  readonly namespace: string;
  readonly issues: Issue[] = [];
  readonly #schema: Schema;
  readonly #attach: Attach | undefined;

  constructor(schema: Schema, soapVersion: SoapVersion, attach?: Attach) {
    this.#schema = schema;
    this.soapVersion = soapVersion;
    this.namespace = envelopeNamespace(soapVersion);
    this.#attach = attach;
  }

  element({ element, encoded }: Declared, value: unknown, path = "", attributes = ""): string {
    // SOAP 1.2 allows no encodingStyle on the Body itself.
    const hasStyle = encoded && !(this.soapVersion === "1.2" && element.namespace === this.namespace);
    const { xml, issues } = encodeElement(this.#schema, element, value, {
      prefixes: { [this.namespace]: "soap" },
      attributes: hasStyle ? `${attributes} soap:encodingStyle="${encodingNamespace(this.soapVersion)}"` : attributes,
      path,
      encoded: encoded ? this.soapVersion : undefined,
      attach: this.#attach,
    });
    for (const issue of issues) this.issues.push(issue);
    return xml;
  }

  /** `body` is the whole Body element. */
  envelope(headerBlocks: string, body: string): WrittenEnvelope {
    const header = headerBlocks && `<soap:Header>${headerBlocks}</soap:Header>`;
    const start = `<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="${this.namespace}">`;
    return { xml: `${start}${header}${body}</soap:Envelope>`, issues: this.issues };
  }
}
