import type { ServerContext } from "../context.js";
import { detached } from "../limits/caller.js";
import { logError } from "../operations/log.js";
import type { Transaction } from "./database.js";
import { redeem, withTickets } from "./driver/tickets.js";
import { storageProblem } from "./failures.js";

/** Another version may be running beside this one, as during an upgrade. */
const OTHER_VERSIONS_MS = 24 * 3600_000;

/** What binding options shape has their hash after a colon. */
export type ArtifactKind =
  "contract" | "outline" | "lint" | `${"bindings" | "typecheck" | "stopped-typecheck"}${"" | `:${string}`}`;

export async function saveArtifact(
  db: Transaction,
  key: { contentKey: string; generator: string; kind: ArtifactKind },
  bytes: Uint8Array,
): Promise<void> {
  // The project may have been deleted while a worker was busy with it.
  if ((await db.revision.count({ where: { contentKey: key.contentKey } })) === 0) return;
  await withTickets((ticketFor) =>
    db.artifact.upsert({
      where: { contentKey_generator_kind: key },
      create: { ...key, bytes: ticketFor(bytes) },
      update: {},
      select: { kind: true },
    }),
  );
}

export async function findArtifact(
  { db, generator }: ServerContext,
  contentKey: string,
  kind: ArtifactKind,
): Promise<Uint8Array | undefined> {
  const [row] = await db.$queryRaw<{ ticket: Uint8Array }[]>`
    SELECT "bytes" AS "ticket" FROM "Artifact"
    WHERE "contentKey" = ${contentKey} AND "generator" = ${generator} AND "kind" = ${kind}`;
  return row && redeem(row.ticket);
}

/** At a start: forgets what other versions made long ago, and lets stopped type checks try again. */
export async function pruneArtifacts(db: Transaction, generator: string): Promise<void> {
  const outdated = { generator: { not: generator }, createdAt: { lt: new Date(Date.now() - OTHER_VERSIONS_MS) } };
  await db.artifact.deleteMany({ where: { OR: [outdated, { generator, kind: { startsWith: "stopped-" } }] } });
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
    const bytes = await detached(make);
    await db
      .$transaction((tx) => saveArtifact(tx, { contentKey, generator, kind }, bytes))
      .catch((error: unknown) => {
        if (!storageProblem(error)) throw error;
        // What is stored stays readable on a full disk.
        logError(error, "Derived output could not be cached");
      });
    return bytes;
  };
  const name = `${contentKey}/${kind}`;
  const promise = pending.get(name) ?? load().finally(() => pending.delete(name));
  pending.set(name, promise);
  return promise;
}
