import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { Transaction } from "./database.js";
import { redeem, withTickets } from "./driver/tickets.js";

/** Within both databases' limits on the parameters of a statement. */
const BATCH_ROWS = 250;
const BATCH_BYTES = 4_000_000;
const SLICE_BYTES = 1_000_000;

export interface HashedBytes {
  readonly hash: string;
  readonly bytes: Uint8Array;
}

/** SHA-256, in slices between which other requests are served. */
export async function blobHash(bytes: Uint8Array): Promise<string> {
  const hash = createHash("sha256");
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    if (bytes.length > SLICE_BYTES / 8) await setImmediate();
    hash.update(bytes.subarray(start, start + SLICE_BYTES));
  }
  return hash.digest("hex");
}

/** An item that is larger than a batch goes alone. */
export function* inBatches<T>(items: Iterable<T>, bytesOf: (item: T) => number = () => 0): Generator<T[]> {
  let batch: T[] = [];
  let bytes = 0;
  for (const item of items) {
    if (batch.length === BATCH_ROWS || (batch.length > 0 && bytes + bytesOf(item) > BATCH_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(item);
    bytes += bytesOf(item);
  }
  if (batch.length > 0) yield batch;
}

/** Stores those that are new. Refer to them in the same transaction, or a deletion may collect them. */
export async function storeBlobs(tx: Transaction, blobs: readonly HashedBytes[]): Promise<void> {
  const missing = new Map(blobs.map(({ hash, bytes }) => [hash, bytes]));
  for (const hashes of inBatches([...missing.keys()])) {
    const known = await tx.blob.findMany({ where: { hash: { in: hashes } }, select: { hash: true } });
    for (const { hash } of known) missing.delete(hash);
  }
  for (const batch of inBatches(missing, ([, bytes]) => bytes.length)) {
    await withTickets((ticketFor) =>
      tx.blob.createMany({
        data: batch.map(([hash, bytes]) => ({ hash, size: bytes.length, bytes: ticketFor(bytes) })),
      }),
    );
  }
}

export async function readBlob(db: Transaction, hash: string): Promise<Uint8Array | undefined> {
  const [row] = await db.$queryRaw<
    { ticket: Uint8Array }[]
  >`SELECT "bytes" AS "ticket" FROM "Blob" WHERE "hash" = ${hash}`;
  return row && redeem(row.ticket);
}

/** Deletes those of them that no revision holds. */
export async function collectBlobs(tx: Transaction, hashes: Iterable<string>): Promise<void> {
  for (const batch of inBatches(hashes)) {
    await tx.blob.deleteMany({ where: { hash: { in: batch }, files: { none: {} } } });
  }
}
