import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { latestOf, readArchive } from "../../transfer/read-archive.js";
import type { ProjectRows } from "../../transfer/rows.js";
import { toRows } from "../../transfer/to-rows.js";
import { bundleLimits } from "../limits.js";
import { type Ingested, ingestSources } from "./ingest.js";

/** With its latest revision compiled. The others are compiled when someone asks for them. */
export interface Imported extends Pick<Ingested, "compiled" | "outline"> {
  readonly rows: ProjectRows;
}

/** Undefined where the files are no export. */
export async function ingestExport(files: readonly SourceFile[]): Promise<Imported | undefined> {
  const archive = readArchive(files, bundleLimits);
  if (!archive) return undefined;
  const { compiled, outline } = await ingestSources(latestOf(archive));
  return { rows: toRows(archive), compiled, outline };
}
