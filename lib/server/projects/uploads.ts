import type { z } from "zod";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { createFromJson } from "../api/requests.js";
import type { Upload } from "../workers/jobs/gather.js";

/** `path` replaces the file's own name. */
export async function uploadOfFiles(files: readonly File[], path?: string): Promise<Upload> {
  const read: SourceFile[] = [];
  // One after the other, or the copies' pauses would all fall together.
  for (const file of files) read.push({ path: path ?? file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  return { files: read };
}

export function uploadOfJson(
  { url, example, text = "", fileName }: z.infer<typeof createFromJson>,
  origin: string,
): Upload {
  if (url !== undefined) return { url };
  return example === undefined ? { text, fileName } : { example, origin };
}
