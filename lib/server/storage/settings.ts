import type { Environment } from "../environment.js";

export interface StorageSettings {
  /** Names a PostgreSQL database. Without it, the data folder holds a SQLite one. It may hold a password. */
  readonly databaseUrl: string | undefined;
  /** The most connections that one instance opens to PostgreSQL. */
  readonly connections: number;
  /** How long a statement waits for a lock that someone else holds. */
  readonly lockWaitMs: number;
  /** The operator means to start with another key than the database was used with. */
  readonly acceptNewKey: boolean;
}

export function readStorageSettings(env: Environment): StorageSettings {
  const connections = env.integer("SOAPSTONE_DATABASE_CONNECTIONS", 10);
  if (connections < 2) env.refuse(`SOAPSTONE_DATABASE_CONNECTIONS is "${connections}". Give 2 or more.`);
  return {
    databaseUrl: readDatabaseUrl(env),
    connections,
    lockWaitMs: env.integer("SOAPSTONE_DATABASE_WAIT_MS", 30_000),
    acceptNewKey: env.flag("SOAPSTONE_ACCEPT_NEW_KEY", false),
  };
}

/** No message quotes it, since it holds the password. */
function readDatabaseUrl(env: Environment): string | undefined {
  const text = env.text("DATABASE_URL");
  if (text === undefined) return undefined;
  const form = "postgresql://user:password@host:5432/database";
  const url = parsed(text);
  if (!/^postgres(ql)?:\/\//i.test(text)) {
    const scheme = /^([a-z][a-z\d+.-]*:\/\/|file:)/i.exec(text)?.[0];
    env.refuse(
      `DATABASE_URL ${scheme ? `starts with ${scheme}` : "is no URL"}, and only PostgreSQL can be named there. Give ${form}, or unset it to use SQLite in SOAPSTONE_DATA_DIR.`,
    );
  } else if (!url || url.hash || url.pathname.includes("@")) {
    env.refuse(`DATABASE_URL is no valid URL. Give ${form}, with any / ? # or % in the password percent-encoded.`);
  } else if (!/^\w{1,63}$/.test(schemaOf(text))) {
    env.refuse("The schema in DATABASE_URL is no plain name. Use letters, digits and _ alone.");
  }
  return text;
}

/** PostgreSQL allows a user with no host, where `?host=` names a socket. */
function parsed(text: string): URL | undefined {
  const whole = text.replace("@/", "@localhost/");
  return URL.canParse(whole) ? new URL(whole) : undefined;
}

/** Prisma's `?schema=`. */
export function schemaOf(databaseUrl: string): string {
  return parsed(databaseUrl)?.searchParams.get("schema") ?? "public";
}

/** Where the data are, fit for a log. */
export function describeStorage({ dataDir, storage }: { dataDir: string; storage: StorageSettings }): string {
  return storage.databaseUrl === undefined ? dataDir : describeDatabase(storage.databaseUrl);
}

export function describeDatabase(databaseUrl: string): string {
  const url = parsed(databaseUrl);
  return `PostgreSQL at ${url?.searchParams.get("host") ?? url?.host}${url?.pathname}`;
}
