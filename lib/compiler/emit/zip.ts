import { crc32, deflateRawSync } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { concatBytes } from "../../runtime/http/bytes.js";
import type { PackageFiles } from "./emit-package.js";

const DEFLATE = 8;

/** The same files give the same bytes. zlib does the deflating, in a third of fflate's time. */
export function zipPackage(files: PackageFiles): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  // A zip stores local time, so a local date is the same in every time zone.
  const mtime = new Date(2000, 0, 1, 12);
  for (const [filename, content] of files) {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const file: ZipInputFile = { filename, mtime, compression: DEFLATE, size: bytes.length, crc: crc32(bytes) };
    zip.add(file);
    file.ondata?.(null, deflateRawSync(bytes, { level: 4 }), true);
  }
  zip.end();
  return concatBytes(pieces);
}
