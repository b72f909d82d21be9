import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { isZip } from "../../compiler/bundle/zip.js";

export const MANIFEST = "soapstone-export.json";
export const FORMAT = "soapstone-project";
export const VERSION = 1;

export const blobPath = (sha256: string): string => `files/${sha256}`;

/** An export that was unpacked and packed again may have gained a folder. */
export function isManifest(path: string): boolean {
  return `/${path}`.endsWith(`/${MANIFEST}`);
}

/** Cheap, and never false for an export: a zip has its files' names as plain text. */
export function mayBeExport({ path, bytes }: SourceFile): boolean {
  if (!isZip(bytes)) return isManifest(path);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(MANIFEST) >= 0;
}
