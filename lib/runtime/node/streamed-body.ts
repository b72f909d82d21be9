import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createInflateRaw, createUnzip } from "node:zlib";
import { damagedCompression, hasHeader } from "./compression.js";

type Pieces = AsyncIterable<Uint8Array>;

/** Fewer, larger pieces than zlib's default of 16 kB. */
const OPTIONS = { chunkSize: 65_536 };

/** A reply's body, decompressed as it is asked for. The connection closes when `signal` aborts or the reader stops. */
export function streamedBody(message: Readable, codings: string | undefined, signal: AbortSignal): Pieces {
  const abort = (): void => void message.destroy();
  signal.addEventListener("abort", abort);
  // A failure while nobody reads is thrown at the next read.
  message.on("error", () => undefined).once("close", () => signal.removeEventListener("abort", abort));
  if (signal.aborted) abort();
  return (codings ?? "")
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter((coding) => /^(br|(x-)?(gzip|deflate))$/.test(coding))
    .reduceRight<Pieces>(decompressed, message);
}

async function* decompressed(source: Pieces, coding: string): AsyncGenerator<Uint8Array> {
  const pieces = source[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array();
  let isSourceBroken = false;
  async function* all(): AsyncGenerator<Uint8Array> {
    yield head;
    try {
      for (let next = await pieces.next(); !next.done; next = await pieces.next()) yield next.value;
    } catch (error) {
      isSourceBroken = true;
      throw error;
    }
  }
  try {
    while (head.length < 2) {
      const next = await pieces.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    const decoder = head.length > 0 ? decoderFor(coding, head) : undefined;
    if (!decoder) return yield* all();
    try {
      yield* pipeline(Readable.from(all(), { objectMode: false }), decoder, () => undefined);
    } catch (error) {
      throw isSourceBroken ? error : damagedCompression(coding, error);
    }
  } finally {
    pieces.return?.().catch(() => undefined);
  }
}

/** Undefined where a gateway has unpacked the body and left the header. */
function decoderFor(coding: string, head: Uint8Array): Transform | undefined {
  if (coding === "br") return createBrotliDecompress(OPTIONS);
  if (hasHeader(head)) return createUnzip(OPTIONS);
  return coding.endsWith("deflate") ? createInflateRaw(OPTIONS) : undefined;
}
