import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { escapeAttribute } from "../../runtime/xml/characters.js";
import { PACKAGE_ROOT } from "../package-root.js";
import type { Example } from "./catalogue.js";

const WRITTEN_ORIGIN = "http://localhost:3000";

/** With the service's address moved to `origin`, so that the downloaded client reaches it too. */
export function exampleFiles({ id, paths }: Example, origin: string = WRITTEN_ORIGIN): Promise<SourceFile[]> {
  const read = async (path: string): Promise<SourceFile> => {
    const text = await readFile(join(PACKAGE_ROOT, "public", "examples", id, path), "utf8");
    return { path, bytes: new TextEncoder().encode(text.replaceAll(WRITTEN_ORIGIN, () => escapeAttribute(origin))) };
  };
  return Promise.all(paths.map(read));
}
