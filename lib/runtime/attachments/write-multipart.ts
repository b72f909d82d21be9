import type { SoapVersion } from "../descriptors/service.js";
import { UsageError } from "../errors.js";
import { concatBytes, utf8 } from "../http/bytes.js";
import { quoteUri } from "../http/media-type.js";
import { randomUuid } from "../http/random.js";
import { mediaTypeOf } from "../soap/envelope/versions.js";
import { type Attachment, newContentId } from "./attachment.js";

export interface PackOptions {
  readonly soapVersion: SoapVersion;
  /** SOAP 1.2 carries it in the Content-Type. */
  readonly action?: string | undefined;
  readonly mtom: boolean;
  readonly attachments: readonly Attachment[];
}

/** An envelope as an HTTP body: alone, as an XOP package, or as SOAP with Attachments. */
export function pack(envelope: string, options: PackOptions): { contentType: string; body: Uint8Array } {
  const { soapVersion, action, mtom, attachments } = options;
  const type = mediaTypeOf(soapVersion);
  const actionParameter = soapVersion === "1.2" && action ? `; action=${quoteUri(action)}` : "";
  const plain = `${type}; charset=utf-8${actionParameter}`;
  if (!mtom && attachments.length === 0) return { contentType: plain, body: utf8(envelope) };

  const info = quoteUri(type + actionParameter);
  const contentType = mtom ? `application/xop+xml; charset=utf-8; type=${info}` : plain;
  const root = { contentId: newContentId(), contentType, data: utf8(envelope) };
  // Random, so that no content can hold it.
  const boundary = `uuid-${randomUuid()}`;
  const pieces = [root, ...attachments].flatMap((part) => [
    utf8(`--${boundary}\r\n${headOf(part)}\r\n`),
    part.data,
    utf8("\r\n"),
  ]);
  const related = `multipart/related; type="${mtom ? "application/xop+xml" : type}"; boundary="${boundary}"`;
  return {
    contentType: `${related}; start="<${root.contentId}>"${mtom ? `; start-info=${info}` : ""}${actionParameter}`,
    body: concatBytes([...pieces, utf8(`--${boundary}--\r\n`)]),
  };
}

function headOf({ contentId, contentType, headers }: Attachment): string {
  const fields = [
    `Content-Type: ${contentType}`,
    "Content-Transfer-Encoding: binary",
    `Content-ID: <${contentId}>`,
    ...Object.entries(headers ?? {}).map(([name, value]) => `${name}: ${value}`),
  ];
  const broken = fields.find((field) => /[\r\n]/.test(field));
  if (broken) throw new UsageError(`An attachment's header has a line break: ${JSON.stringify(broken)}. Remove it.`);
  return `${fields.join("\r\n")}\r\n`;
}
