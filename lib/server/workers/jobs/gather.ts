import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { fetchBundle } from "../../../compiler/bundle/fetch.js";
import { HttpFetcher } from "../../../compiler/bundle/http.js";
import { BundleError } from "../../../compiler/bundle/limits.js";
import { Source } from "../../../compiler/bundle/source.js";
import { unpackFiles } from "../../../compiler/bundle/unpack.js";
import { findExample } from "../../examples/catalogue.js";
import { exampleFiles } from "../../examples/files.js";
import type { Sources } from "../../storage/revisions.js";
import { latestOf, readArchive } from "../../transfer/read-archive.js";
import { bundleLimits, limits, replyRefusal } from "../limits.js";
import { outbound } from "../outbound.js";

export type Upload =
  | { readonly files: readonly SourceFile[] }
  | { readonly url: string }
  | { readonly text: string; readonly fileName: string | undefined }
  | { readonly example: string; readonly origin: string };

/** The files that an upload stands for, with zips unpacked. */
export async function gather(upload: Upload): Promise<Sources> {
  if ("url" in upload) return fetchSources(upload.url);
  if ("example" in upload)
    return { files: await exampleFiles(findExample(upload.example), upload.origin), entries: [] };
  const archive = "files" in upload && readArchive(upload.files, bundleLimits);
  if (archive) return latestOf(archive);
  return { files: unpackFiles("files" in upload ? upload.files : [pasted(upload.text, upload.fileName)]), entries: [] };
}

function fetchSources(url: string): Promise<Sources> {
  if (limits.replyBytes >= limits.unpackedBytes || !URL.canParse(url.trim())) return fetchBundle(url, outbound());
  const http = new HttpFetcher(limits.replyBytes, outbound());
  http.trust(url.trim());
  const explain = (error: unknown): never => {
    if (!(error instanceof BundleError)) throw error;
    throw new BundleError("limit-reply", `${error.file}: ${replyRefusal()}`, error.file);
  };
  return fetchBundle(url, { fetch: (address) => http.fetch(address).catch(explain) });
}

export function sourceOf(file: SourceFile): Source {
  return new Source(file, "memory", limits.depth);
}

function pasted(text: string, fileName: string | undefined): SourceFile {
  // Pasted text has left its encoding behind, so its declaration must name the one that it is stored in.
  const bytes = new TextEncoder().encode(
    text.replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8)[\w.-]+/i, "$1UTF-8"),
  );
  const { kind } = sourceOf({ path: "pasted", bytes });
  const other = /^[ \t]*(export\s+)?(default\s+)?(interface\s+\w[^{]{0,200}\{|type\s+\S+\s*=)/m.test(text)
    ? "ts"
    : "txt";
  return { path: fileName ?? `pasted.${{ wsdl: "wsdl", schema: "xsd", other }[kind]}`, bytes };
}
