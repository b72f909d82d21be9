import { posix } from "node:path";
import { foldPath, safeName } from "./paths.js";
import type { Reference } from "./vocabulary.js";

const SCHEME_OR_ROOT = /^([a-z][a-z\d+.-]*:|[\\/])/i;

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** The HTTP URL that a location stands for, without credentials or fragment. */
export function urlOf(location: string, base?: string): string | undefined {
  if (!URL.canParse(location, base)) return undefined;
  const url = new URL(location, base);
  url.hash = url.username = url.password = "";
  return isHttpUrl(url.href) ? url.href : undefined;
}

export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The paths that a relative location may mean, the likeliest first. None for a URL or an absolute path. */
export function relativePaths(location: string): string[] {
  const path = location.replace(/^file:(?![\\/])/i, "").replaceAll("\\", "/");
  if (SCHEME_OR_ROOT.test(path)) return [];
  return [...new Set([percentDecode(path.replace(/#.*/, "")), path])].filter(Boolean);
}

/** The folders and file name of a location, without its query. */
export function segmentsOf(location: string): string[] {
  return location
    .replace(/[?#].*/, "")
    .split(/[\\/]/)
    .filter(Boolean)
    .map(percentDecode);
}

function queryOf(location: string): [name: string, value: string][] {
  return [...new URLSearchParams(/\?([^#]*)/.exec(location)?.[1] ?? "")];
}

/** The name that a fetched document is saved under, and that a missing one is asked for by. */
export function fileNameFor(location: string, extension: "wsdl" | "xsd"): string {
  const last = segmentsOf(location).at(-1)?.replace(/^.*:/, "") || "document";
  const query = queryOf(location);
  if (query.length === 0) return safeName(/\.(xsd|wsdl|xml)$/i.test(last) ? last : `${last}.${extension}`);
  // Only these parameters say which document is meant; the others may hold a key or a session.
  const parts = query.flatMap(([name, value]) => {
    if (/\.(xsd|wsdl)$/i.test(value))
      return [
        segmentsOf(value)
          .at(-1)
          ?.replace(/\.\w+$/, "") ?? "",
      ];
    if (!/xsd|wsdl|schema/i.test(name) || !value) return [];
    return [/^\d+$/.test(value) ? name + value : value];
  });
  return safeName([last.replace(/\.\w+$/, ""), ...parts, extension].join("."));
}

export function wantedName({ kind, location, namespace }: Reference): string {
  return fileNameFor(location ?? namespace ?? "", kind === "wsdl" && !/\bxsd\b/i.test(location ?? "") ? "wsdl" : "xsd");
}

/** A file's name in the forms that a reference is compared with. */
export interface NameKeys {
  readonly name: string;
  /** Without the extensions that saving adds or swaps. */
  readonly stem: string;
}

export type NameTest = (keys: NameKeys) => boolean;

export function nameKeys(path: string): NameKeys {
  const name = foldPath(safeName(posix.basename(path)));
  return { name, stem: name.replace(/(\.(xsd|wsdl|xml|txt)){1,3}$/, "") };
}

/** Tests of a file against the name that a reference asks for, the surest first. */
export function nameTests(reference: Reference): NameTest[] {
  const { location = "" } = reference;
  const wanted = foldPath(wantedName(reference));
  // `svc?xsd=xsd0` is saved as it stands by wget, and as `xsd0.xsd` by hand.
  const asWritten = percentDecode(location.replace(/#.*/, "").split(/[\\/]/).at(-1) ?? "");
  const values = queryOf(location).map(([, value]) => value);
  const stems = new Set([wanted, asWritten, ...values].filter(Boolean).map((name) => nameKeys(name).stem));
  const tests: NameTest[] = [({ name }) => name === wanted, ({ stem }) => stems.has(stem)];
  // A bare query leaves out the service's name, which the saved file starts with.
  if (location.startsWith("?")) tests.push(({ name }) => name.endsWith(wanted.slice(wanted.indexOf("."))));
  return tests;
}

/** How many folders, counted from the file upwards, a path shares with a location. */
export function sharedFolders(path: string, location: string): number {
  const folders = (segments: string[]): string[] => segments.slice(0, -1).map(foldPath).reverse();
  const actual = folders(path.split("/"));
  const wanted = folders(segmentsOf(location));
  const end = wanted.findIndex((folder, index) => folder !== actual[index]);
  return end < 0 ? wanted.length : end;
}
