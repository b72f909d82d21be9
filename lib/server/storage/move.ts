import { inBatches } from "./blobs.js";
import { openDatabase, requireSqliteFile, type Transaction } from "./database.js";
import { withTickets } from "./driver/tickets.js";
import { Prisma } from "./generated/client.js";
import { KEY, type KeySettings, openMasterKey, writeValue } from "./master-key.js";
import { describeStorage } from "./settings.js";

type Model = Prisma.ModelName;

interface Table {
  count(): Promise<number>;
  createMany(args: { data: unknown }): Promise<unknown>;
  deleteMany(): Promise<unknown>;
}

const MODELS = Object.values(Prisma.ModelName);
/** What a server writes though nobody has stored anything. */
const BOOKKEEPING: readonly Model[] = ["ServerValue", "RateWindow"];
const UNHURRIED = { timeout: 24 * 3600_000 };
const PATIENCE_MS = 3600_000;
const PAGE_ROWS = 5000;

function tableOf(tx: Transaction, model: Model): Table {
  return tx[(model.charAt(0).toLowerCase() + model.slice(1)) as Uncapitalize<Model>] as unknown as Table;
}

/** Copies every row of the data folder to the empty PostgreSQL database, all or none. Gives the counts by model. */
export async function moveToPostgres(settings: KeySettings): Promise<Map<Model, number>> {
  requireSqliteFile(settings.dataDir);
  const local = { ...settings, storage: { ...settings.storage, databaseUrl: undefined } };
  const source = await openDatabase(local);
  try {
    const key = await openMasterKey(source, local, true);
    // Its transaction stands idle while a large row is read, and must not count as abandoned.
    const target = await openDatabase({ ...settings, storage: { ...settings.storage, lockWaitMs: PATIENCE_MS } });
    const copy = async (from: Transaction, to: Transaction): Promise<Map<Model, number>> => {
      await requireEmpty(to, describeStorage(settings));
      const counts = new Map<Model, number>();
      for (const model of await parentsFirst(from)) counts.set(model, await copyModel(from, to, model));
      if (settings.secretKey === undefined) await writeValue(to, KEY, key);
      return counts;
    };
    return await source
      .$transaction((from) => target.$transaction((to) => copy(from, to), UNHURRIED), UNHURRIED)
      .finally(() => target.$disconnect());
  } finally {
    await source.$disconnect();
  }
}

async function requireEmpty(to: Transaction, place: string): Promise<void> {
  for (const model of MODELS) {
    if (BOOKKEEPING.includes(model)) await tableOf(to, model).deleteMany();
    else if ((await tableOf(to, model).count()) > 0) {
      throw new Error(`${place} is not empty: it has rows in ${model}. Name an empty database in DATABASE_URL.`);
    }
  }
}

async function parentsFirst(from: Transaction): Promise<Set<Model>> {
  const ordered = new Set<Model>();
  const visit = async (model: Model): Promise<void> => {
    const parents = await from.$queryRaw<{ table: Model }[]>`SELECT "table" FROM pragma_foreign_key_list(${model})`;
    for (const { table } of parents) if (table !== model && !ordered.has(table)) await visit(table);
    ordered.add(model);
  };
  for (const model of MODELS) await visit(model);
  return ordered;
}

function insert(table: Table, rows: readonly object[]): Promise<unknown> {
  return withTickets((ticketFor) => {
    const field = ([name, value]: [string, unknown]): [string, unknown] => [
      name,
      value instanceof Uint8Array ? ticketFor(value) : value,
    ];
    return table.createMany({ data: rows.map((row) => Object.fromEntries(Object.entries(row).map(field))) });
  });
}

/** Looks at the rows' sizes first, since one may be as large as an upload. */
async function copyModel(from: Transaction, to: Transaction, model: Model): Promise<number> {
  const columns = Object.values(Prisma[`${model}ScalarFieldEnum`]).map((name) => `"${name}"`);
  const size = columns.map((column) => `ifnull(length(${column}), 0)`).join(" + ");
  const sizesAfter = `SELECT rowid + 0 AS id, ${size} AS size FROM "${model}" WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE_ROWS}`;
  const rowsBetween = `SELECT ${columns} FROM "${model}" WHERE rowid > ? AND rowid <= ?`;
  let last = 0;
  for (;;) {
    const page = await from.$queryRawUnsafe<{ id: bigint; size: bigint }[]>(sizesAfter, last);
    if (page.length === 0) break;
    for (const batch of inBatches(page, (row) => Number(row.size))) {
      const end = Number(batch.at(-1)?.id);
      await insert(tableOf(to, model), await from.$queryRawUnsafe<object[]>(rowsBetween, last, end));
      last = end;
    }
  }
  const [had, has] = [await tableOf(from, model).count(), await tableOf(to, model).count()];
  if (had !== has) throw new Error(`Of ${had} rows in ${model}, ${has} arrived, so nothing was moved.`);
  return has;
}
