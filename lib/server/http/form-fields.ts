import { setImmediate as nextTurn } from "node:timers/promises";
import { parseMediaType } from "../../runtime/http/media-type.js";
import { type LimitSettings, setBy } from "../limits/settings.js";
import { Problem } from "../problem.js";
import { joinBytes } from "./join-bytes.js";

/** Beside the files. */
const OTHER_FIELDS = 20;
const MAX_HEADER_BYTES = 16 * 1024;

/** The fields of a multipart body. The platform's parser cannot pause, so it is given one part at a time. */
export async function fieldsOf(
  bytes: Uint8Array<ArrayBuffer>,
  type: string,
  { files }: Pick<LimitSettings, "files">,
): Promise<Record<string, unknown>> {
  const boundary = parseMediaType(type).parameters.get("boundary");
  if (!boundary) throw broken();
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const fields = new Map<string, FormDataEntryValue[]>();
  let pausedAt = performance.now();
  for (const part of partsOf(body, boundary, files)) {
    for (const [name, value] of await parsePart(part, boundary, type)) {
      if (!fields.get(name)?.push(value)) fields.set(name, [value]);
    }
    if (performance.now() - pausedAt < 10) continue;
    await nextTurn();
    pausedAt = performance.now();
  }
  return Object.fromEntries([...fields].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}

/** Each with the delimiter before it. */
function partsOf(body: Buffer, boundary: string, maxFiles: number): Buffer[] {
  const parts: Buffer[] = [];
  const delimiter = Buffer.from(`--${boundary}`);
  const between = Buffer.from(`\r\n--${boundary}`);
  for (let start = body.indexOf(delimiter); start >= 0; ) {
    const after = start + delimiter.length;
    if (body.toString("latin1", after, after + 2) === "--") return parts;
    const end = body.indexOf(between, after);
    if (end < 0) break;
    if (parts.push(body.subarray(start, end)) > maxFiles + OTHER_FIELDS) {
      const detail = `The upload passes the limit of ${maxFiles.toLocaleString("en")} files. Leave out what the contract does not need. ${setBy("files")}`;
      throw new Problem(413, "limit-files", detail);
    }
    start = end + 2;
  }
  throw broken();
}

/** The parser is given the headers alone. */
async function parsePart(part: Buffer, boundary: string, type: string): Promise<[string, FormDataEntryValue][]> {
  const blank = part.subarray(0, MAX_HEADER_BYTES).indexOf("\r\n\r\n");
  if (blank < 0) throw broken();
  const content = part.subarray(blank + 4);
  const emptied = Buffer.concat([part.subarray(0, blank + 4), Buffer.from(`\r\n--${boundary}--\r\n`)]);
  const form = await new Response(emptied, { headers: { "content-type": type } }).formData().catch(() => {
    throw broken();
  });
  return [...form].map(([name, value]) => [
    name,
    typeof value === "string" ? content.toString() : new ReceivedFile(content, value),
  ]);
}

/** A file that is only a view on the body, as a real one would copy its bytes twice, each time in one go. */
class ReceivedFile extends File {
  readonly #content: Uint8Array;

  constructor(content: Uint8Array, { name, type }: File) {
    super([], name, { type });
    this.#content = content;
  }

  override get size(): number {
    return this.#content.length;
  }

  /** The one way to read it. */
  override async arrayBuffer(): Promise<ArrayBuffer> {
    return (await joinBytes([this.#content])).buffer;
  }
}

function broken(): Problem {
  return new Problem(400, "malformed-body", "The multipart body is broken or was cut short. Send it again.");
}
