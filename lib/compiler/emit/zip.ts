import { zipSync } from "fflate";
import type { PackageFiles } from "./emit-package.js";

/** The same files give the same bytes. */
export function zipPackage(files: PackageFiles): Uint8Array {
  const encoder = new TextEncoder();
  const entries = [...files].map(([path, content]) => [
    path,
    typeof content === "string" ? encoder.encode(content) : content,
  ]);
  // A zip stores local time, so a local date is the same in every time zone.
  return zipSync(Object.fromEntries(entries), { level: 6, mtime: new Date(2000, 0, 1, 12) });
}
