// The models and a migrated database, each as a list of facts in the same words. Prisma's own comparison needs its
// migration engine, which is a separate download.

const TYPES = {
  sqlite: { String: "TEXT", Int: "INTEGER", BigInt: "BIGINT", Boolean: "BOOLEAN", DateTime: "DATETIME", Bytes: "BLOB" },
  postgresql: {
    String: 'text COLLATE "C"',
    Int: "integer",
    BigInt: "bigint",
    Boolean: "boolean",
    DateTime: "timestamp(3) without time zone",
    Bytes: "bytea",
  },
};
const ACTIONS = { Cascade: "CASCADE", Restrict: "RESTRICT", SetNull: "SET NULL", NoAction: "NO ACTION" };

const column = (table, name, type, required, fallback) =>
  `${table}.${name} ${type}${required ? " NOT NULL" : ""}${fallback ? ` DEFAULT ${fallback}` : ""}`;
const names = (list: string) => list.replace(/["\s]/g, "");
const key = (table, kind, columns) => `${table} ${kind} (${names(columns)})`;
const reference = (table, from, parent, to, onUpdate, onDelete) =>
  `${table} FOREIGN KEY (${names(from)}) REFERENCES ${parent}(${names(to)}) ON UPDATE ${onUpdate} ON DELETE ${onDelete}`;

/** Throws at whatever it cannot read, so that nothing goes unchecked. */
export function modelFacts(schema: string, provider: keyof typeof TYPES) {
  const models = [...schema.replace(/^\s*\/\/.*$/gm, "").matchAll(/^model (\w+) \{\n([\s\S]*?)^\}/gm)];
  const factsOf = (table: string, line: string) => {
    const block = /^@@(id|unique|index)\(\[([\w, ]+)\]\)$/.exec(line);
    if (block) return [key(table, block[1], block[2])];
    const [, name, type, mark, attributes] = /^(\w+)\s+(\w+)(\?|\[\])?\s*(.*)$/.exec(line) ?? [];
    if (models.some(([, other]) => other === type)) {
      if (attributes === "") return [];
      const found = /^@relation\(fields: \[(.*?)\], references: \[(.*?)\](?:, onDelete: (\w+))?\)$/.exec(attributes);
      const onDelete = ACTIONS[found?.[3] ?? (mark ? "SetNull" : "Restrict")];
      if (found) return [reference(table, found[1], type, found[2], "CASCADE", onDelete)];
    } else if (type in TYPES[provider] && mark !== "[]") {
      const [whole = "", value] = /@default\((now\(\)|"[^"]*"|[\w-]+)\)/.exec(attributes) ?? [];
      const fallback = value === "now()" ? "CURRENT_TIMESTAMP" : value?.replaceAll('"', "'");
      const rest = attributes.replace(whole, "").replace("@updatedAt", "").split(/\s+/).filter(Boolean);
      const keys = rest.map((attribute) => key(table, attribute.slice(1), name));
      if (rest.every((attribute) => /^@(id|unique)$/.test(attribute)))
        return [column(table, name, TYPES[provider][type], !mark, fallback), ...keys];
    }
    throw new Error(`Teach catalogue.ts this line of the model ${table}: ${line}`);
  };
  return models.flatMap(([, table, body]) =>
    (body.match(/\S.*/g) ?? []).flatMap((line) => factsOf(table, line.trim())),
  );
}

async function sqliteFacts(query) {
  const tables = `(SELECT name FROM sqlite_master WHERE type = 'table' AND name <> '_Migration') t`;
  const columns = await query(`SELECT t.name AS owner, c.* FROM ${tables}, pragma_table_info(t.name) c`);
  const keys = await query(`SELECT t.name AS owner, i.origin, i."unique", i.partial,
    (SELECT group_concat(name) FROM pragma_index_info(i.name)) AS columns FROM ${tables}, pragma_index_list(t.name) i`);
  const references = await query(`SELECT t.name AS owner, group_concat(f."from") AS source, f."table",
    group_concat(f."to") AS target, f.on_update, f.on_delete FROM ${tables}, pragma_foreign_key_list(t.name) f
    GROUP BY t.name, f.id`);
  const kindOf = (row) => (row.origin === "pk" ? "id" : Number(row.unique) ? "unique" : "index");
  return [
    ...columns.map((row) => column(row.owner, row.name, row.type, Number(row.notnull), row.dflt_value)),
    ...keys.map((row) => key(row.owner, kindOf(row) + (Number(row.partial) ? " partial" : ""), row.columns)),
    ...references.map((row) => reference(row.owner, row.source, row.table, row.target, row.on_update, row.on_delete)),
  ];
}

async function postgresFacts(query) {
  const tables = `(SELECT oid, relname::text AS owner FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND relname <> '_Migration') t`;
  const columns = await query(`SELECT owner, attname::text AS name, attnotnull, pg_get_expr(adbin, adrelid) AS fallback,
    format_type(atttypid, atttypmod) || coalesce(' COLLATE "' || collname || '"', '') AS type
    FROM ${tables} JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum LEFT JOIN pg_collation c ON c.oid = attcollation`);
  const keys = await query(`SELECT owner, pg_get_indexdef(indexrelid) AS text,
    CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END AS kind
    FROM ${tables} JOIN pg_index ON indrelid = t.oid`);
  const references = await query(`SELECT owner, pg_get_constraintdef(c.oid) AS text
    FROM ${tables} JOIN pg_constraint c ON conrelid = t.oid AND contype IN ('f', 'c')`);
  return [
    ...columns.map((row) => column(row.owner, row.name, row.type, row.attnotnull, row.fallback?.replace("::text", ""))),
    ...keys.map((row) => key(row.owner, row.kind, /\((.*)\)/.exec(row.text)[1])),
    ...references.map((row) => `${row.owner} ${row.text.replace(/\(.*?\)/g, names).replaceAll('"', "")}`),
  ];
}

/** Where the database and the models disagree. */
export async function drift(db, schema: string, provider: keyof typeof TYPES) {
  const actual = await (provider === "sqlite" ? sqliteFacts : postgresFacts)((sql) => db.$queryRawUnsafe(sql));
  const wanted = modelFacts(schema, provider);
  return [
    ...wanted.filter((fact) => !actual.includes(fact)).map((fact) => `only in the models: ${fact}`),
    ...actual.filter((fact) => !wanted.includes(fact)).map((fact) => `only in the migrations: ${fact}`),
  ];
}
