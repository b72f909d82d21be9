import { promisify } from "node:util";
import { ReplyTooLarge, TransportError } from "../http/errors.js";

export async function compress(body: Uint8Array): Promise<Uint8Array> {
  return promisify((await import("node:zlib")).gzip)(body);
}

/** Undoes a Content-Encoding, and stops at `limit` bytes. A coding that is none, such as "utf-8", is passed over. */
export async function decompress(body: Uint8Array, codings: string, limit: number): Promise<Uint8Array> {
  const zlib = await import("node:zlib");
  const options = { maxOutputLength: Math.max(1, Math.min(Math.floor(limit), 2 ** 31 - 1)) };
  let bytes = body;
  for (const coding of codings
    .toLowerCase()
    .split(/\s*,\s*/)
    .reverse()) {
    if (bytes.length === 0) break;
    try {
      if (coding === "br") bytes = await promisify(zlib.brotliDecompress)(bytes, options);
      else if (/^(x-)?(gzip|deflate)$/.test(coding)) {
        if (hasHeader(bytes)) bytes = await promisify(zlib.unzip)(bytes, options);
        else if (coding.endsWith("deflate")) bytes = await promisify(zlib.inflateRaw)(bytes, options);
        // Otherwise a gateway has unpacked it and left the header.
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw new ReplyTooLarge(limit);
      throw damagedCompression(coding, error);
    }
  }
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function damagedCompression(coding: string, cause: unknown): TransportError {
  return new TransportError(
    `The reply's ${coding} compression is damaged. Ask for none, with compressReplies: false (--no-compressed).`,
    { cause },
  );
}

/** That of gzip or of zlib. IIS sends "deflate" with neither. */
export function hasHeader([first = 0, second = 0]: Uint8Array): boolean {
  return (first === 0x1f && second === 0x8b) || ((first & 0x8f) === 8 && (first * 256 + second) % 31 === 0);
}
