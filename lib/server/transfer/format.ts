// The manifest of an exported project. docs/transfer.md describes it; every released version must keep importing.
import { z } from "zod";
import { safePath } from "../../compiler/bundle/paths.js";
import { environment, savedRequest } from "../api/call-requests.js";
import { expectations } from "../api/check-requests.js";
import { mockChange } from "../api/mocks.js";
import { optionsChange } from "../api/options.js";
import { name } from "../api/requests.js";
import { newScript } from "../api/scripts.js";
import { MAX_ENVIRONMENTS } from "../keep/environments.js";
import { HISTORY_LIMIT } from "../keep/history.js";
import { MAX_MEGABYTES, MAX_REQUESTS } from "../keep/saved-requests.js";
import { MAX_RULES_CHARACTERS } from "../mocks/mocks.js";
import { MAX_SCRIPTS } from "../scripts/scripts.js";
import { FORMAT, VERSION } from "./layout.js";
import { choice, date, pastCall } from "./past-call.js";

const line = z
  .string()
  .max(10_000)
  .regex(/^\P{Cc}*$/u, "must not hold control characters");
const url = line.refine((text) => {
  const parsed = URL.parse(text);
  return parsed !== null && /^https?:$/.test(parsed.protocol) && !parsed.username && !parsed.password;
}, "must be an http or https URL with no credentials");
const path = line.refine((text) => safePath(text) === text, "must be a relative path that every file system takes");

function isAtMost(characters: number): [(value: unknown) => boolean, string] {
  const rule = `must have at most ${characters.toLocaleString("en")} characters`;
  return [(value) => JSON.stringify(value).length <= characters, rule];
}

const revision = z.strictObject({
  number: z.int(),
  createdAt: date,
  note: line.exactOptional(),
  entries: z.array(path),
  files: z.array(z.strictObject({ path, url: url.exactOptional(), sha256: z.string().regex(/^[\da-f]{64}$/) })).min(1),
});

const request = z.strictObject({
  name,
  choice,
  request: savedRequest.shape.request.refine(...isAtMost(MAX_MEGABYTES * 1024 * 1024)),
  check: expectations.extend({ position: z.int().min(1).max(MAX_REQUESTS) }).exactOptional(),
});

export const manifest = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  name,
  createdAt: date,
  sourceUrl: url.exactOptional(),
  options: optionsChange.shape.options,
  revisions: z
    .array(revision)
    .min(1)
    .refine((all) => all.every(({ number }, index) => number === index + 1), "must be numbered 1, 2, 3 and so on"),
  requests: z.array(request).max(MAX_REQUESTS),
  environments: z.array(environment.omit({ version: true })).max(MAX_ENVIRONMENTS),
  scripts: z.array(newScript.extend({ updatedAt: date })).max(MAX_SCRIPTS),
  mock: z.strictObject({
    rules: z.array(z.unknown()).refine(...isAtMost(MAX_RULES_CHARACTERS)),
    forward: mockChange.shape.forward.unwrap().unwrap().pipe(url).exactOptional(),
  }),
  history: z.array(pastCall).max(HISTORY_LIMIT),
});

export type Manifest = z.infer<typeof manifest>;
