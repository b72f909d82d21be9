import { z } from "zod";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { isMembers } from "../../runtime/codec/properties.js";
import { UsageError } from "../../runtime/errors.js";
import { maskUrl, secretNames } from "../../runtime/http/mask.js";
import { environment, savedRequest } from "../api/call-requests.js";
import { expectations } from "../api/check-requests.js";
import type { RunnableCheck } from "../api/checks.js";
import type { Variables } from "../keep/references.js";
import { secretVariablesOf } from "./secret-variables.js";

const FORMAT = "soapstone-checks";
const VERSION = 1;

const file = { path: z.string().min(1), url: z.string().exactOptional() };
const entries = z.array(z.string()).default([]);

const checksFile = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  name: z.string().default("checks"),
  /** For whoever sets up the pipeline. A run does not read it. */
  secrets: z.array(z.string()).default([]),
  environments: z.array(environment.pick({ name: true, variables: true })).default([]),
  checks: z.array(expectations.extend({ name: z.string().min(1), request: savedRequest.shape.request })),
  contract: z.union(
    [
      z.strictObject({ location: z.string().min(1), entries }),
      z.strictObject({
        entries,
        files: z.array(
          z.union([z.strictObject({ ...file, text: z.string() }), z.strictObject({ ...file, base64: z.base64() })]),
        ),
      }),
    ],
    "must be { location } or { files }",
  ),
});

export type ChecksFile = z.infer<typeof checksFile>;

export interface Export {
  readonly name: string;
  readonly environments: readonly { readonly name: string; readonly variables: Variables }[];
  readonly checks: readonly RunnableCheck[];
  readonly entries: readonly string[];
  readonly files: readonly SourceFile[];
}

/** The same project gives the same bytes, so that the file can live in version control. */
export function writeChecksFile({ name, environments, checks, entries, files }: Export): string {
  const content = {
    format: FORMAT,
    version: VERSION,
    name,
    secrets: secretVariablesOf(
      checks,
      environments.map(({ variables }) => variables),
    ),
    environments: environments.map(({ name, variables }) => ({ name, variables })),
    checks: checks.map(({ name, request, assertions, captures }) => ({ name, request, assertions, captures })),
    contract: { entries, files: files.map(embedded) },
  };
  return `${JSON.stringify(content, undefined, 2)}\n`;
}

function embedded({ path, url, bytes }: SourceFile): object {
  const buffer = Buffer.from(bytes);
  const text = buffer.toString();
  const isText = !text.includes("\0") && buffer.equals(Buffer.from(text));
  return {
    path,
    ...(url && { url: maskUrl(url, secretNames(["key"])) }),
    ...(isText ? { text } : { base64: buffer.toString("base64") }),
  };
}

/** `name` is the file's, for messages. */
export function readChecksFile(json: unknown, name: string): ChecksFile {
  if (!isMembers(json) || json.format !== FORMAT) {
    throw new UsageError(`${name} is not a file of checks. Export one from a project's Checks page.`);
  }
  if (typeof json.version === "number" && json.version > VERSION) {
    throw new UsageError(
      `${name} has version ${json.version}, and this Soapstone reads up to ${VERSION}. Update Soapstone.`,
    );
  }
  const parsed = checksFile.safeParse(json);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues
    .slice(0, 10)
    .map(({ path, message }) => `\n  ${z.core.toDotPath(path)}: ${message}`);
  throw new UsageError(`${name} is not a valid file of checks:${problems.join("")}`);
}

export function embeddedFiles({ files }: Extract<ChecksFile["contract"], { files: unknown }>): SourceFile[] {
  return files.map((each) => ({
    path: each.path,
    ...(each.url && { url: each.url }),
    bytes: "text" in each ? Buffer.from(each.text) : Buffer.from(each.base64, "base64"),
  }));
}
