import { z } from "zod";

export const MAX_NAME_LENGTH = 120;

export const name = z
  .string()
  .trim()
  .min(1, "must not be empty")
  .max(MAX_NAME_LENGTH, `must have at most ${MAX_NAME_LENGTH} characters`)
  .regex(/^\P{Cc}*$/u, "must not hold control characters");
const flag = z.union([z.literal("").transform(() => true), z.stringbool()]).default(false);
const FILES = 'must be one or more files, as in curl -F "files=@service.wsdl"';
const files = z.union([z.file().transform((file) => [file]), z.array(z.file())], FILES);
export const place = { service: z.string().exactOptional(), port: z.string().exactOptional() };

function exactlyOne(keys: readonly string[]): [(value: object) => boolean, string] {
  return [(value) => keys.filter((key) => key in value).length === 1, `must have exactly one of ${keys.join(", ")}`];
}

export const createFromFiles = z.object({ files, name: name.exactOptional() });

export const createFromJson = z
  .strictObject({
    name: name.exactOptional(),
    url: z.string().exactOptional(),
    example: z.string().exactOptional(),
    text: z.string().exactOptional(),
    fileName: z.string().min(1).exactOptional(),
  })
  .refine(...exactlyOne(["url", "text", "example"]));

export const addFiles = z
  .object({ files, path: z.string().min(1).exactOptional() })
  .refine(({ files, path }) => path === undefined || files.length === 1, "can have a path only with a single file");

export const rename = z.strictObject({ name });

export const expiresAt = z.iso
  .datetime({ offset: true, abort: true, error: "must be a date and time with a zone, such as 2030-01-31T12:00:00Z" })
  .refine((text) => Date.parse(text) > Date.now(), "must be in the future")
  .refine((text) => new Date(text).getUTCFullYear() <= 9999, "must be before the year 10000")
  .nullish();

export const share = z.strictObject({ role: z.enum(["view", "edit"]), expiresAt });

export const fileQuery = z.object({ download: flag });

export const operationQuery = z.object({ ...place, full: flag });

export const sampleQuery = z
  .object({
    ...place,
    element: z.string().exactOptional(),
    operation: z.string().exactOptional(),
    response: flag,
    full: flag,
  })
  .refine(...exactlyOne(["element", "operation"]));

/** Bytes, where the request's body is the document itself. */
const xml = z.union([z.string(), z.instanceof(Uint8Array)], "must be the document as a string");

export const validate = z.strictObject({ xml });

export const convert = z
  .strictObject({ xml: xml.exactOptional(), element: z.string().exactOptional(), value: z.unknown().exactOptional() })
  .refine(...exactlyOne(["xml", "element"]));
