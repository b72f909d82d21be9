import type { ServerContext } from "../context.js";
import { unshared } from "./bytes.js";
import type { Transaction } from "./database.js";

/** What binding options shape has their hash after a colon. */
export type ArtifactKind = "contract" | "outline" | "lint" | `${"bindings" | "typecheck"}${"" | `:${string}`}`;

export async function saveArtifact(
  db: Transaction,
  key: { contentKey: string; generator: string; kind: ArtifactKind },
  bytes: Uint8Array,
): Promise<void> {
  // The project may have been deleted while a worker was busy with it.
  if ((await db.revision.count({ where: { contentKey: key.contentKey } })) === 0) return;
  await db.artifact.upsert({
    where: { contentKey_generator_kind: key },
    create: { ...key, bytes: unshared(bytes) },
    update: {},
    select: { kind: true },
  });
}

export async function findArtifact(
  { db, generator }: ServerContext,
  contentKey: string,
  kind: ArtifactKind,
): Promise<Uint8Array | undefined> {
  const row = await db.artifact.findUnique({ where: { contentKey_generator_kind: { contentKey, generator, kind } } });
  // Copied, because a view on a larger buffer would carry all of that buffer to a worker.
  return row ? new Uint8Array(row.bytes) : undefined;
}

/** The cached artifact, or what `make` gives, which is then cached. */
export function cachedArtifact(
  server: ServerContext,
  contentKey: string,
  kind: ArtifactKind,
  make: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const { db, generator, pending } = server;
  const load = async (): Promise<Uint8Array> => {
    const cached = await findArtifact(server, contentKey, kind);
    if (cached) return cached;
    const bytes = await make();
    await db.$transaction((tx) => saveArtifact(tx, { contentKey, generator, kind }, bytes));
    return bytes;
  };
  const name = `${contentKey}/${kind}`;
  const promise = pending.get(name) ?? load().finally(() => pending.delete(name));
  pending.set(name, promise);
  return promise;
}
