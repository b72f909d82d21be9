import { randomUuid } from "../http/random.js";

/** A MIME part that travels beside the envelope. */
export interface Attachment {
  /** Without the angle brackets. */
  readonly contentId: string;
  readonly contentType: string;
  readonly data: Uint8Array;
  /** Other MIME headers, such as `content-disposition`, by lower-case name. */
  readonly headers?: Readonly<Record<string, string>>;
}

export function newContentId(): string {
  return `${randomUuid()}@soapstone.invalid`;
}

/** The `cid:` URL of RFC 2392. */
export function hrefOf(contentId: string): string {
  return `cid:${encodeURIComponent(contentId).replaceAll("%40", "@")}`;
}

/** An attachment with a fresh Content-ID. Its `href` is the value for a swaRef element. */
export function createAttachment(
  data: Uint8Array,
  contentType = "application/octet-stream",
): Attachment & { readonly href: string } {
  const contentId = newContentId();
  return { contentId, contentType, data, href: hrefOf(contentId) };
}

/** The attachment that a `cid:` URL or a Content-Location names. */
export function findAttachment(attachments: readonly Attachment[], href: string): Attachment | undefined {
  return attachmentFinder(attachments)(href);
}

export function attachmentFinder(attachments: readonly Attachment[]): (href: string) => Attachment | undefined {
  const byName = new Map<string | undefined, Attachment>();
  for (const part of attachments) byName.set(part.headers?.["content-location"], part);
  // Stacks disagree on which side is percent-encoded.
  for (const part of attachments) byName.set(percentDecoded(part.contentId), part);
  for (const part of attachments) byName.set(part.contentId, part);
  return (href) => {
    const name = href.trim().replace(/^cid:/i, "");
    return byName.get(percentDecoded(name)) ?? byName.get(name);
  };
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
