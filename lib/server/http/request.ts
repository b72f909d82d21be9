import type { z } from "zod";
import { serverContext } from "../context.js";
import { currentCaller } from "../limits/caller.js";
import { jsonWatcher } from "../limits/json-shape.js";
import { inMegabytes, setBy } from "../limits/settings.js";
import { Problem } from "../problem.js";
import { fieldsOf } from "./form-fields.js";
import { joinBytes } from "./join-bytes.js";

/** Room for the multipart framing of the files, as a share of the limit. */
const FRAMING = 1 / 32;

export function isMultipart(request: Request): boolean {
  return /^multipart\/form-data/i.test(request.headers.get("content-type") ?? "");
}

export function parseQuery<T>(request: Request, schema: z.ZodType<T>): T {
  return check(schema, Object.fromEntries(new URL(request.url).searchParams), "query");
}

/** A multipart body gives its fields, an XML body `{ xml: bytes }`, and any other is read as JSON. */
export async function parseBody<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  const { limits } = serverContext().settings;
  const type = request.headers.get("content-type") ?? "";
  if (isMultipart(request)) return check(schema, await fieldsOf(await readBody(request), type, limits), "form");
  if (/^[^;]*[/+]xml\s*(;|$)/i.test(type)) return check(schema, { xml: await readBody(request) }, "body");
  return check(schema, jsonOf(await readBody(request, jsonWatcher(limits))), "body");
}

/** `watch` sees each piece as it comes, and may refuse the rest. */
export async function readBody(
  request: Request,
  watch?: (piece: Uint8Array) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const { uploadBytes } = serverContext().settings.limits;
  const most = uploadBytes * (1 + FRAMING);
  if (Number(request.headers.get("content-length")) > most) throw tooLarge(uploadBytes);
  const { hold } = currentCaller();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of piecesOf(request)) {
    length += piece.length;
    if (length > most) throw tooLarge(uploadBytes);
    hold?.(piece.length);
    watch?.(piece);
    pieces.push(piece);
  }
  return joinBytes(pieces);
}

async function* piecesOf(request: Request): AsyncGenerator<Uint8Array> {
  try {
    // Cancelling would close the connection before a refusal is sent.
    yield* request.body?.values({ preventCancel: true }) ?? [];
  } catch {
    throw new Problem(400, "malformed-body", "The body was cut short. Send it again.");
  }
}

function tooLarge(limit: number): Problem {
  const detail = `The request passes the upload limit of ${inMegabytes(limit)}. Leave out what is not needed. ${setBy("uploadBytes")}`;
  return new Problem(413, "limit-size", detail);
}

function jsonOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Problem(400, "malformed-body", `The body is not JSON (${cause}). Send a JSON object in UTF-8.`);
  }
}

function check<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, 20).map(({ path, message }) => ({ path: path.join("."), message }));
  const causes = issues.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  throw new Problem(400, "invalid-request", `The request's ${subject} is not right: ${causes.join("; ")}.`, { issues });
}
