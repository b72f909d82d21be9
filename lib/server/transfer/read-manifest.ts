import { parseOptions } from "../../compiler/options/parse.js";
import { parseRules } from "../../tools/mock/check-rules.js";
import type { IssueView } from "../api/views.js";
import { refuseSecrets } from "../keep/environments.js";
import { Problem } from "../problem.js";
import { withOptions } from "../workers/jobs/options.js";
import { type Manifest, manifest } from "./format.js";
import { FORMAT, MANIFEST, VERSION } from "./layout.js";

const MAX_DEPTH = 700;

export function invalidExport(cause: string, issues?: readonly IssueView[]): Problem {
  const detail = `The export cannot be imported: ${cause}. Export the project again.`;
  return new Problem(422, "invalid-export", detail, issues && { issues });
}

/** Options and rules need not fit the contract: in any project, a later revision can leave them behind. */
export function readManifest(bytes: Uint8Array): Manifest {
  const json = jsonOf(bytes);
  const { format, version } = Object(json) as { format?: unknown; version?: unknown };
  if (format === FORMAT && typeof version === "number" && version > VERSION) {
    const detail = `The export has format ${version}, and this server reads up to format ${VERSION}. Upgrade Soapstone here, then import it again.`;
    throw new Problem(422, "newer-export", detail);
  }
  if (!isShallow(json, 0)) throw invalidExport(`${MANIFEST} nests more than ${MAX_DEPTH} deep`);
  const { data, error } = manifest.safeParse(json);
  if (!data) {
    const issues = error.issues.slice(0, 20).map(({ path, message }) => ({ path: path.join("."), message }));
    const causes = issues.slice(0, 3).map(({ path, message }) => (path ? `${path}: ${message}` : message));
    throw invalidExport(`${MANIFEST} is not right (${causes.join("; ")})`, issues);
  }
  for (const { variables } of data.environments) refuseSecrets(variables);
  const { $schema: _, entries: __, ...options } = withOptions(() => parseOptions(data.options));
  parseRules({ rules: data.mock.rules }, "The export's list of mock rules");
  // Rules and history are kept as given, since parsing puts their members in another order.
  return { ...data, options, history: (json as Manifest).history };
}

function jsonOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw invalidExport(`${MANIFEST} is not JSON in UTF-8 (${error instanceof Error ? error.message : error})`);
  }
}

/** What is deeper would overflow the stack wherever it is written out again. */
function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth < MAX_DEPTH && Object.values(value).every((member) => isShallow(member, depth + 1));
}
