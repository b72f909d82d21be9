import { subtle } from "node:crypto";
import { unshared } from "./bytes.js";
import type { Transaction } from "./database.js";

/** Within both databases' limits on the parameters of a statement. */
const BATCH_ROWS = 250;
const BATCH_BYTES = 4_000_000;

export interface HashedBytes {
  readonly hash: string;
  readonly bytes: Uint8Array;
}

/** SHA-256, worked out off the request thread. */
export async function blobHash(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await subtle.digest("SHA-256", unshared(bytes))).toString("hex");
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
    const data = batch.map(([hash, bytes]) => ({ hash, size: bytes.length, bytes: unshared(bytes) }));
    await tx.blob.createMany({ data });
  }
}

/** Deletes those of them that no revision holds. */
export async function collectBlobs(tx: Transaction, hashes: Iterable<string>): Promise<void> {
  for (const batch of inBatches(hashes)) {
    await tx.blob.deleteMany({ where: { hash: { in: batch }, files: { none: {} } } });
  }
}
