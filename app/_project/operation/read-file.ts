import { formatBytes } from "@/app/_lib/format";
import { toBase64 } from "@/lib/runtime/values/binary";

const MOST_BYTES = 20_000_000;

/** Rejects with words for the page. */
export async function base64Of(file: File): Promise<string> {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is over ${formatBytes(MOST_BYTES)}. Send it with the downloaded client.`);
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${file.name} could not be read. Choose it again.`)));
  return toBase64(new Uint8Array(bytes));
}
