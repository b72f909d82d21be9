import type { ChangesCheck } from "../../api/sources.js";
import { Problem } from "../../problem.js";
import { applyChanges, type Edit } from "../../sources/apply-changes.js";
import { compileSources, type Ingested, ingestSources } from "./ingest.js";
import { outline } from "./outline.js";

export async function checkEdit(edit: Edit): Promise<Omit<ChangesCheck, "revision">> {
  const { sources, conflicts, warnings } = applyChanges(edit);
  return { conflicts, diagnostics: [...outline(await compileSources(sources)).diagnostics, ...warnings] };
}

export async function ingestEdit(edit: Edit): Promise<Ingested> {
  const { sources, conflicts } = applyChanges(edit);
  if (conflicts.length === 0) return ingestSources(sources);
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
