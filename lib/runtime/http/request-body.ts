import { concatBytes } from "./bytes.js";
import { piecesOf } from "./fetch-transport.js";

export const DEFAULT_MAX_REQUEST_BYTES: number = 16 * 1024 * 1024;

/** A request that HTTP itself has a status for. */
export class HttpRefusal extends Error {
  override readonly name = "HttpRefusal";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Decompressed. The limit holds before and after decompression. */
export async function readRequestBody(request: Request, limit: number): Promise<Uint8Array> {
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge(limit);
  const coding = (request.headers.get("content-encoding") || "identity").toLowerCase().replace(/^x-/, "");
  if (coding !== "identity" && coding !== "gzip" && coding !== "deflate") {
    throw new HttpRefusal(415, `The Content-Encoding "${coding}" is not supported. Use gzip, deflate or none.`);
  }
  // Cancelling the stream could close the connection before a refusal is sent.
  const stream = request.body?.pipeThrough(new TransformStream<Uint8Array, Uint8Array>(), { preventCancel: true });
  const bytes = await collect(stream ?? null, limit, "The request's body was cut short.");
  if (coding === "identity") return bytes;
  const inflated = streamOf(bytes).pipeThrough(new DecompressionStream(coding));
  return collect(inflated, limit, `The request's Content-Encoding is ${coding}, but its body is not.`);
}

export function streamOf(bytes: Uint8Array): ReturnType<Blob["stream"]> {
  return new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
}

async function collect(stream: ReadableStream<Uint8Array> | null, limit: number, broken: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const piece of piecesOf(stream)) {
      length += piece.length;
      if (length > limit) break;
      pieces.push(piece);
    }
  } catch {
    throw new HttpRefusal(400, broken);
  }
  if (length > limit) throw tooLarge(limit);
  return concatBytes(pieces);
}

function tooLarge(limit: number): HttpRefusal {
  return new HttpRefusal(413, `The request is too large: this service takes up to ${limit} bytes.`);
}
