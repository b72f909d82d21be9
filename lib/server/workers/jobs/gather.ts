import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { fetchBundle } from "../../../compiler/bundle/fetch.js";
import { DEFAULT_LIMITS } from "../../../compiler/bundle/limits.js";
import { Source } from "../../../compiler/bundle/source.js";
import { unpackFiles } from "../../../compiler/bundle/unpack.js";
import { findExample } from "../../examples/catalogue.js";
import { exampleFiles } from "../../examples/files.js";
import type { Sources } from "../../storage/revisions.js";
import { outbound } from "../outbound.js";

export type Upload =
  | { readonly files: readonly SourceFile[] }
  | { readonly url: string }
  | { readonly text: string; readonly fileName: string | undefined }
  | { readonly example: string; readonly origin: string };

/** The files that an upload stands for, with zips unpacked. */
export async function gather(upload: Upload): Promise<Sources> {
  if ("url" in upload) return fetchBundle(upload.url, outbound());
  if ("example" in upload)
    return { files: await exampleFiles(findExample(upload.example), upload.origin), entries: [] };
  return { files: unpackFiles("files" in upload ? upload.files : [pasted(upload.text, upload.fileName)]), entries: [] };
}

export function sourceOf(file: SourceFile): Source {
  return new Source(file, "memory", DEFAULT_LIMITS.maxDepth);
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
