import { AuthoringError } from "../../../tools/authoring/wsdl/result.js";
import type { ChangesCheck } from "../../api/sources.js";
import { Problem } from "../../problem.js";
import { applyChanges, type Edit } from "../../sources/apply-changes.js";
import { changesTypeScript, followTypeScript } from "../../sources/typescript.js";
import { refuseAuthoring } from "../../sources/written-wsdl.js";
import type { Sources } from "../../storage/revisions.js";
import { compileSources, type Ingested, ingestSources } from "./ingest.js";
import { outline } from "./outline.js";

export async function checkEdit(edit: Edit): Promise<Omit<ChangesCheck, "revision">> {
  const { sources, conflicts, warnings } = applyChanges(edit);
  try {
    const { diagnostics } = outline(await compileSources(await follow(edit, sources)));
    return { conflicts, diagnostics: [...diagnostics, ...warnings] };
  } catch (error) {
    if (error instanceof AuthoringError) return { conflicts, diagnostics: [...error.diagnostics, ...warnings] };
    throw error;
  }
}

async function follow(edit: Edit, sources: Sources): Promise<Sources> {
  return changesTypeScript(edit.sources, sources) ? followTypeScript(sources) : sources;
}

export async function ingestEdit(edit: Edit): Promise<Ingested> {
  const { sources, conflicts } = applyChanges(edit);
  if (conflicts.length === 0) return ingestSources(await follow(edit, sources).catch(refuseAuthoring));
  const issues = conflicts.map(({ path, theirs }) => ({
    path,
    message: `was ${theirs === null ? "removed or renamed" : "changed"} by someone else`,
  }));
  const paths = conflicts.map(({ path }) => path).join(", ");
  throw new Problem(
    409,
    "conflict",
    `Someone else changed ${paths} meanwhile. Compare the versions, then save again.`,
    { issues },
  );
}
