import { parseMediaType } from "../http/media-type.js";
import { type DecodedXml, decodeXmlBytes } from "../xml/charset.js";
import { type Attachment, attachmentFinder } from "./attachment.js";
import { unpack } from "./read-multipart.js";

export interface OpenedMessage {
  /** The envelope. */
  readonly decoded: DecodedXml;
  /** The parts that `attachment` has not been asked for. */
  readonly unused: Set<Attachment>;
  readonly attachment: (href: string) => Uint8Array | undefined;
}

/** The HTTP body of a request or a reply, as an envelope and its MIME parts. */
export function openMessage(body: Uint8Array, contentType: string | undefined): OpenedMessage {
  const { root, attachments } = unpack(body, contentType);
  const decoded = decodeXmlBytes(root.data, parseMediaType(root.contentType).parameters.get("charset"));
  const unused = new Set(attachments);
  const find = attachmentFinder(attachments);
  const attachment = (href: string): Uint8Array | undefined => {
    const part = find(href);
    if (part) unused.delete(part);
    return part?.data;
  };
  return { decoded, unused, attachment };
}
