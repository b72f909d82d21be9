import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const importFile = (...path: string[]) => import(pathToFileURL(join(...path)).href);

/** The file behind an entry of a generated package. */
export function entryOf(folder: string, entry = ".") {
  return join(folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).exports[entry].default);
}

/** A transport that answers from memory. */
export function answering(body: Uint8Array, type = "text/xml; charset=utf-8") {
  return async () => ({ status: 200, statusText: "OK", headers: { "content-type": type }, body });
}
