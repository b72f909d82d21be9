import { posix } from "node:path";

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that every file system takes. */
export function safeName(name: string): string {
  const safe = name
    .normalize("NFC")
    .replace(/[\p{Cc}\p{Cs}<>:"|?*\\/]/gu, "_")
    .replace(/[. ]$/, "_");
  const fitted = Buffer.byteLength(safe) > 240 ? [...safe].slice(-60).join("") : safe;
  return WINDOWS_DEVICE.test(fitted) ? `_${fitted}` : fitted;
}

/** Relative, with forward slashes and no `..`. */
export function safePath(path: string): string {
  const rooted = posix.normalize(`/${path.replaceAll("\\", "/").replace(/^[a-z]:\//i, "")}`);
  return rooted.split("/").filter(Boolean).map(safeName).join("/") || "document.xml";
}

/** `path`, or else `name-2.ext` and so on. */
export function uniquePath(path: string, isTaken: (path: string) => boolean): string {
  const extension = posix.extname(path);
  let candidate = path;
  for (let n = 2; isTaken(candidate); n++)
    candidate = `${path.slice(0, path.length - extension.length)}-${n}${extension}`;
  return candidate;
}

/** Equal for paths that Windows or macOS would take for the same. */
export function foldPath(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** The longest run of leading segments that all the folders share. */
export function commonFolder(folders: readonly string[]): string {
  const [first = [], ...others] = folders.map((folder) => folder.split("/"));
  const end = first.findIndex((segment, index) => others.some((other) => other[index] !== segment));
  return (end < 0 ? first : first.slice(0, end)).join("/");
}
