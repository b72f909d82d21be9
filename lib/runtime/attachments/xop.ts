import { attributeOf } from "../soap/envelope/recording.js";
import { toBase64 } from "../values/binary.js";
import type { StartTag } from "../xml/events.js";
import { XOP } from "../xml/names.js";
import { readXml } from "../xml/reader.js";
import { type Attachment, hrefOf } from "./attachment.js";

/** Shorter content stays inline: it gains nothing, and its base64 could be some other element's text. */
const MIN_BYTES = 24;

/** Moves base64 content out of a finished envelope. Content that is no longer there, being encrypted, is not sent. */
export function extractXop(envelope: string, candidates: readonly Attachment[]): { xml: string; parts: Attachment[] } {
  const parts: Attachment[] = [];
  let xml = "";
  let kept = 0;
  for (const part of candidates) {
    if (part.data.length < MIN_BYTES) continue;
    const content = `>${toBase64(part.data)}</`;
    const at = envelope.indexOf(content, kept);
    if (at < 0) continue;
    xml += `${envelope.slice(kept, at + 1)}<xop:Include xmlns:xop="${XOP}" href="${hrefOf(part.contentId)}"/>`;
    kept = at + content.length - 2;
    parts.push(part);
  }
  return { xml: xml + envelope.slice(kept), parts };
}

/** Puts base64 content in the place of each `xop:Include`. */
export function inlineXop(envelope: string, contentOf: (href: string) => Uint8Array | undefined): string {
  if (!envelope.includes(XOP)) return envelope;
  const open: StartTag[] = [];
  let xml = "";
  let kept = 0;
  readXml(
    envelope,
    {
      open: (tag) => open.push(tag),
      text: () => undefined,
      close(end) {
        const tag = open.pop();
        if (tag?.namespace !== XOP || tag.local !== "Include" || tag.offset < kept) return;
        const data = contentOf(attributeOf(tag, "", "href") ?? "");
        if (!data) return;
        xml += envelope.slice(kept, tag.offset) + toBase64(data);
        kept = end;
      },
    },
    { doctype: "refuse" },
  );
  return xml + envelope.slice(kept);
}
