import { isArchive } from "../../../compiler/bundle/unpack.js";
import { lint } from "../../../tools/lint/lint.js";
import { jsonToBytes } from "../../storage/bytes.js";
import type { Sources } from "../../storage/revisions.js";

/** As the bytes of its JSON, so that a long report does not hold up the main thread. */
export async function lintSources({ files, entries }: Sources): Promise<Uint8Array> {
  const documents = files.filter((file) => !isArchive(file));
  return jsonToBytes(await lint(documents, { entries }));
}
