import { setOwn } from "../codec/properties.js";
import { builtIn, type IncomingMessage, type Packet } from "./node-modules.js";
import type { HttpHeaders, TransportResponse } from "./transport.js";

/** As Node's `fetch` has it. */
const MAX_CODINGS = 5;

/**
 * `fetch` takes folded headers, and spaces in a header's name, where `node:http` refuses the whole reply. So they are
 * mended in its first packet, which keeps its length, before the parser sees it.
 */
export function mendHead(packet: Packet): void {
  const end = packet.indexOf("\r\n\r\n");
  const head = packet.toString("latin1", 0, end < 0 ? undefined : end + 2);
  if (!/\n[^:\n]*[\t ]/.test(head)) return;
  const mend = (field: string, name: string, value: string): string =>
    `\n${name.trim().replaceAll(" ", "-")}:${value.replace(/\r\n[\t ]+/g, " ")}`.padEnd(field.length);
  packet.write(head.replace(/\n([^:\r\n]*):(.*(?:\r\n[\t ].*)*)(?=\r)/g, mend), "latin1");
}

export async function responseOf(message: IncomingMessage): Promise<TransportResponse> {
  const { statusCode: status, statusMessage: statusText, rawHeaders } = message;
  const headers: HttpHeaders = {};
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = (rawHeaders[index] as string).toLowerCase();
    setOwn(headers, name, (Object.hasOwn(headers, name) ? `${headers[name]}, ` : "") + rawHeaders[index + 1]);
  }
  const codings = headers["content-encoding"]?.toLowerCase().split(/\s*,\s*/);
  if (codings?.[MAX_CODINGS]) {
    message.destroy();
    throw new Error("its reply has too many codings");
  }
  if (codings?.every((coding) => /^((x-)?gzip|deflate|br)$/.test(coding))) {
    return { status, statusText, headers, body: plain(message, codings) };
  }
  if (!message.complete) return { status, statusText, headers, body: plain(message) };
  // A small reply came with its headers. At its end, the connection is free for the next call.
  const whole = new Uint8Array(message.read() ?? []);
  await new Promise<void>((resolve) => message.on("end", resolve));
  return { status, statusText, headers, body: whole };
}

type Pieces = AsyncIterable<Uint8Array>;

/** A Buffer would reach the caller in attachments, and its `slice` makes no copy. */
async function* plain(message: IncomingMessage, codings: readonly string[] = []): Pieces {
  try {
    const pieces = codings.reduceRight<Pieces>(decompress, message);
    for await (const { buffer, byteOffset, length } of pieces) yield new Uint8Array(buffer, byteOffset, length);
  } finally {
    // A decompressor that is given up would wait for more bytes before it hung up.
    if (!message.complete) message.destroy();
  }
}

async function* decompress(pieces: Pieces, coding: string): Pieces {
  const rest = pieces[Symbol.asyncIterator]();
  const { value: first } = await rest.next();
  if (!first) return;
  // IIS sends "deflate" without zlib's header.
  const kind =
    coding === "br"
      ? "BrotliDecompress"
      : coding !== "deflate"
        ? "Gunzip"
        : (first[0] & 15) === 8
          ? "Inflate"
          : "InflateRaw";
  // Like `fetch`, it takes data whose trailer is missing: these are BROTLI_OPERATION_FLUSH and Z_SYNC_FLUSH.
  const decoder = builtIn("zlib")[`create${kind}`]({ finishFlush: coding === "br" ? 1 : 2 });
  decoder.write(first);
  builtIn("stream").pipeline({ [Symbol.asyncIterator]: () => rest }, decoder, () => undefined);
  yield* decoder;
}
