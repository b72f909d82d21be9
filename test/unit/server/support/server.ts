import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { serverContext } from "../../../../lib/server/context.js";
import { readSettings } from "../../../../lib/server/settings.js";
import { startServer } from "../../../../lib/server/start.js";
import { createDatabase, dropDatabase, postgresBin } from "../../../support/postgres.js";
import { routesAlone } from "./app.js";

/** The PostgreSQL server that the tests run on. Without it, they run on SQLite. */
export const POSTGRES = process.env.SOAPSTONE_TEST_DATABASE_URL;

/** A server for the test file, with a database and workers of its own. The workers run from dist/. */
export function testServer(overrides = {}, variables = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), "soapstone-server-"));
  const env: Record<string, string> = { SOAPSTONE_DATA_DIR: dataDir };
  let running: Awaited<ReturnType<typeof startServer>> | undefined;
  const start = async (more = {}, moreVariables = {}) => {
    const settings = readSettings("127.0.0.1", { ...env, ...variables, ...moreVariables });
    running = await startServer({ ...settings, ...overrides, ...more }, 0, routesAlone);
  };
  const stop = async () => {
    await running?.close();
    running = undefined;
  };
  beforeAll(async () => {
    if (POSTGRES) env.DATABASE_URL = await createDatabase(POSTGRES);
    await start();
  }, 60_000);
  afterAll(async () => {
    await stop();
    if (POSTGRES) await dropDatabase(POSTGRES, env.DATABASE_URL);
    rmSync(dataDir, { recursive: true });
  }, 60_000);
  return {
    dataDir,
    /** The variables that name its storage. */
    env,
    url: () => running.url,
    port: () => running.port,
    db: () => serverContext().db,
    user: (headers = {}) => new User(() => running.url, headers),
    /** All that is stored, as whoever took the disk or a dump would see it. */
    async stored() {
      const files = readdirSync(dataDir).map((name) => readFileSync(join(dataDir, name)));
      if (!POSTGRES) return Buffer.concat(files);
      const dump = execFileSync(postgresBin("pg_dump"), [env.DATABASE_URL], { encoding: "utf8", maxBuffer: 2 ** 29 });
      const bytes = [...dump.matchAll(/\\x([\da-f]+)/g)].map(([, hex]) => Buffer.from(hex, "hex"));
      return Buffer.concat([...files, Buffer.from(dump), ...bytes]);
    },
    stop,
    async restart(settings = {}, moreVariables = {}) {
      await stop();
      await start(settings, moreVariables);
    },
  };
}

/** A script with a cookie jar. */
export class User {
  readonly cookies = new Map<string, string>();
  /** Sent with every request. */
  headers: Record<string, string>;
  readonly #origin: () => string;

  constructor(origin: () => string, headers = {}) {
    this.#origin = origin;
    this.headers = headers;
  }

  /** The jar, as a Cookie header. */
  get cookie() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  set cookie(header: string) {
    this.cookies.clear();
    for (const pair of header.split(/;\s*/)) if (pair) this.#keep(pair);
  }

  #keep(line: string) {
    const [, name, value] = /^([^=]*)=?([^;]*)/.exec(line);
    const expires = Date.parse(/; *expires=([^;]*)/i.exec(line)?.[1]);
    if (/; *max-age=(0|-)/i.test(line) || expires < Date.now()) this.cookies.delete(name);
    else this.cookies.set(name, value);
  }

  async send(method: string, path: string, body?: unknown, init: RequestInit = {}) {
    const raw = body === undefined || typeof body === "string" || body instanceof FormData || body instanceof Blob;
    const response = await fetch(new URL(path, this.#origin()), {
      method,
      redirect: "manual",
      body: raw ? body : JSON.stringify(body),
      ...init,
      headers: {
        cookie: this.cookie,
        ...(!raw && { "content-type": "application/json" }),
        ...this.headers,
        ...init.headers,
      },
    });
    for (const line of response.headers.getSetCookie()) this.#keep(line);
    const bytes = new Uint8Array(await response.arrayBuffer());
    const text = new TextDecoder().decode(bytes);
    const json = /[/+]json/.test(response.headers.get("content-type") ?? "") ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }

  get = (path: string) => this.send("GET", path);
  post = (path: string, body?: unknown) => this.send("POST", path, body);

  /** Gives the project's path in the API. */
  async create(body: unknown) {
    const { status, json } = await this.post(PROJECTS, body);
    expect(status, json.detail).toBe(201);
    return `${PROJECTS}/${json.id}`;
  }
}

export const PROJECTS = "/api/v1/projects";

export function form(files: Record<string, string | Uint8Array>, fields = {}) {
  const data = new FormData();
  for (const [path, content] of Object.entries(files)) data.append("files", new Blob([content]), path);
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
}

export function schema(content: string, namespace = "urn:a") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:b="urn:b" targetNamespace="${namespace}">\n${content}\n</xs:schema>`;
}

/** Another party's server on loopback, for one test. Gives its origin. */
export async function remote(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
