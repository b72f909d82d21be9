import { Schema } from "../../codec/schema.js";
import type { ElementDeclaration } from "../../descriptors/schema.js";
import type { MessageDescriptor, SoapVersion } from "../../descriptors/service.js";
import { keepShapes } from "../../keep-shapes.js";
import { writeHeaders } from "./write-headers.js";
import { type Attach, Writing, type WrittenEnvelope } from "./writing.js";

export interface WriteEnvelopeOptions {
  readonly soapVersion: SoapVersion;
  readonly message: MessageDescriptor;
  /** Without the message's MIME parts. */
  readonly body: unknown;
  readonly headers?: Readonly<Record<string, unknown>> | undefined;
  readonly mustUnderstand?: readonly string[] | undefined;
  /** Trusted XML that goes first in the Header. */
  readonly headerBlocks?: string | undefined;
  readonly attach?: Attach | undefined;
}

const bodies = /* @__PURE__ */ new WeakMap<MessageDescriptor, ElementDeclaration>();

/** The Body as the element of a message's parts. It is kept, since the codec keeps its plans by declaration. */
function bodyOf(message: MessageDescriptor, namespace: string): ElementDeclaration {
  let body = bodies.get(message);
  if (body?.namespace !== namespace) {
    body = { ...message.element, namespace };
    bodies.set(message, body);
  }
  return body;
}

/** Writes a request or a reply. A bad value is an issue, never an exception. */
export function writeEnvelope(schema: Schema, options: WriteEnvelopeOptions): WrittenEnvelope {
  const { message, body, headers = {}, headerBlocks = "" } = options;
  const writing = new Writing(schema, options.soapVersion, options.attach);
  const content =
    message.layout === "parts"
      ? writing.element({ ...message, element: bodyOf(message, writing.namespace) }, body)
      : `<soap:Body>${writing.element(message, body)}</soap:Body>`;
  const blocks = writeHeaders(writing, message.headers ?? [], headers, options.mustUnderstand);
  return writing.envelope(headerBlocks + blocks, content);
}

keepShapes(new Writing(new Schema([]), "1.1"));
