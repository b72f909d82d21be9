import { setImmediate as nextTurn } from "node:timers/promises";

const STEP = 2 * 1024 * 1024;

/** A copy that owns its memory. It is made in steps, between which other requests are served. */
export async function joinBytes(pieces: readonly Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let [offset, pausedAt] = [0, 0];
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += STEP) {
      const slice = piece.subarray(start, start + STEP);
      bytes.set(slice, offset);
      offset += slice.length;
      if (offset - pausedAt < STEP) continue;
      pausedAt = offset;
      await nextTurn();
    }
  }
  return bytes;
}
