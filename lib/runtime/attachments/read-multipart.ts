import { byteSearcher, singleByteText, utf8 } from "../http/bytes.js";
import { parseMediaType } from "../http/media-type.js";
import { EnvelopeError } from "../soap/errors.js";
import { fromBase64 } from "../values/binary.js";
import type { Attachment } from "./attachment.js";

const [TAB, LF, CR, SPACE, DASH, EQUALS] = [9, 10, 13, 32, 45, 61];
/** So far into a message, the first delimiter need not start a line. */
const MAX_STRAY_BYTES = 4096;

export interface Unpacked {
  /** The part that holds the envelope. */
  readonly root: Pick<Attachment, "contentType" | "data">;
  readonly attachments: readonly Attachment[];
}

/** Splits a `multipart/related` message (RFC 2387). Any other message is its own root. */
export function unpack(body: Uint8Array, contentType = ""): Unpacked {
  const { type, parameters } = parseMediaType(contentType);
  if (!type.startsWith("multipart/")) return { root: { contentType, data: body }, attachments: [] };
  const boundary = parameters.get("boundary");
  if (!boundary) throw new EnvelopeError("Its Content-Type is multipart, but names no boundary.");
  const parts = splitParts(body, boundary).map(readPart);
  const start = bareId(parameters.get("start"));
  const root = (start && parts.find(({ contentId }) => contentId === start)) || parts[0];
  if (!root) throw new EnvelopeError("It is a multipart message with no parts.");
  return { root, attachments: parts.filter((part) => part !== root) };
}

function splitParts(body: Uint8Array, boundary: string): Uint8Array[] {
  const delimiter = utf8(`--${boundary}`);
  const [findAnywhere, findOnNewLine] = [byteSearcher(delimiter), byteSearcher(utf8(`\n--${boundary}`))];
  const opening = body.subarray(0, MAX_STRAY_BYTES + delimiter.length);
  const parts: Uint8Array[] = [];
  let start: number | undefined;
  const find = (from: number): number => {
    const first = start === undefined ? findAnywhere(opening, from) : -1;
    return first >= 0 ? first : findOnNewLine(body, from) + 1 || -1;
  };
  // Where lines end in LF alone, a CR before the delimiter is data.
  let hasCr = true;
  for (let at = find(0); at >= 0; at = find(at + 1)) {
    let end = at + delimiter.length;
    const isLast = body[end] === DASH && body[end + 1] === DASH;
    if (isLast) end += 2;
    while (body[end] === SPACE || body[end] === TAB) end++;
    if (end < body.length && body[end] !== CR && body[end] !== LF) continue;
    if (start === undefined) hasCr = body[end] === CR;
    else parts.push(body.subarray(start, Math.max(start, at - (hasCr && body[at - 2] === CR ? 2 : 1))));
    if (isLast) return parts;
    start = end + (body[end] === CR ? 2 : 1);
  }
  throw new EnvelopeError("It is a multipart message that is cut short: its closing boundary is missing.");
}

function readPart(bytes: Uint8Array): Attachment {
  let start = 0;
  for (let isBlank = false; !isBlank && start < bytes.length; ) {
    isBlank = bytes[start] === LF || (bytes[start] === CR && bytes[start + 1] === LF);
    start = bytes.indexOf(LF, start) + 1 || bytes.length;
  }
  const unfolded = new TextDecoder().decode(bytes.subarray(0, start)).replace(/\r?\n[ \t]+/g, " ");
  const fields = Array.from(unfolded.matchAll(/^([^:\r\n]+):(.*)/gm), ([, name = "", value = ""]) => [
    name.trim().toLowerCase(),
    value.trim(),
  ]);
  const all: Record<string, string> = Object.fromEntries(fields);
  const {
    "content-id": id,
    "content-type": contentType = "text/plain",
    "content-transfer-encoding": coding,
    ...headers
  } = all;
  const data = decodeTransfer(bytes.subarray(start), coding?.toLowerCase());
  return { contentId: bareId(id), contentType, data, ...(Object.keys(headers).length > 0 && { headers }) };
}

function bareId(id = ""): string {
  return id.trim().replace(/^<|>$/g, "");
}

function decodeTransfer(bytes: Uint8Array, coding: string | undefined): Uint8Array {
  if (coding === "quoted-printable") return decodeQuotedPrintable(bytes);
  // A copy, so that its `buffer` is the attachment and nothing else.
  const data = coding === "base64" ? fromBase64(singleByteText(bytes).replace(/\s+/g, "")) : new Uint8Array(bytes);
  if (!data) throw new EnvelopeError("One of its MIME parts claims to be base64, but is not.");
  return data;
}

function decodeQuotedPrintable(bytes: Uint8Array): Uint8Array {
  const data = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const next = bytes[at] === EQUALS ? String.fromCharCode(...bytes.subarray(at + 1, at + 3)) : "";
    const softBreak = next && /^\r?\n/.exec(next);
    if (softBreak) at += softBreak[0].length;
    else if (next && /^[\da-f]{2}$/i.test(next)) {
      data[length++] = Number.parseInt(next, 16);
      at += 2;
    } else data[length++] = bytes[at] as number;
  }
  return data.slice(0, length);
}
