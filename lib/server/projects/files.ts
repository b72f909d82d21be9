import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { type Revision, readFiles } from "../storage/revisions.js";

export async function sourceFile({ db }: ServerContext, revision: Revision, path: string): Promise<SourceFile> {
  const [file] = await readFiles(db, revision, path);
  if (file) return file;
  throw new Problem(404, "unknown-file", `The project has no file ${path}. Its "files" lists those that it has.`);
}
