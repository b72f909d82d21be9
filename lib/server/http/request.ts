import type { z } from "zod";
import { DEFAULT_LIMITS } from "../../compiler/bundle/limits.js";
import { Problem } from "../problem.js";

const MEGABYTE = 1024 * 1024;
/** The largest bundle, with room for the multipart framing of its files. */
const MAX_BODY_BYTES = DEFAULT_LIMITS.maxBytes + 2 * MEGABYTE;

export function isMultipart(request: Request): boolean {
  return /^multipart\/form-data/i.test(request.headers.get("content-type") ?? "");
}

export function parseQuery<T>(request: Request, schema: z.ZodType<T>): T {
  return check(schema, Object.fromEntries(new URL(request.url).searchParams), "query");
}

/** A multipart body gives its fields, an XML body `{ xml: bytes }`, and any other is read as JSON. */
export async function parseBody<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  const bytes = await readBody(request);
  const type = request.headers.get("content-type") ?? "";
  if (isMultipart(request)) return check(schema, await fieldsOf(bytes, type), "form");
  return check(schema, /^[^;]*[/+]xml\s*(;|$)/i.test(type) ? { xml: bytes } : jsonOf(bytes), "body");
}

export async function readBody(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  // Cancelling would close the connection before the refusal is sent.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}

function tooLarge(): Problem {
  const detail = `The request passes the limit of ${DEFAULT_LIMITS.maxBytes / MEGABYTE} MB. Leave out what is not needed.`;
  return new Problem(413, "limit-size", detail);
}

async function fieldsOf(bytes: Uint8Array<ArrayBuffer>, type: string): Promise<Record<string, unknown>> {
  const form = await new Response(bytes, { headers: { "content-type": type } }).formData().catch(() => {
    throw new Problem(400, "malformed-body", "The multipart body is broken or was cut short. Send it again.");
  });
  const fields = [...new Set(form.keys())].map((key) => {
    const values = form.getAll(key);
    return [key, values.length === 1 ? values[0] : values];
  });
  return Object.fromEntries(fields);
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
