import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { serverContext } from "../../../../lib/server/context.js";
import { readSettings } from "../../../../lib/server/settings.js";
import { startServer } from "../../../../lib/server/start.js";
import { routesAlone } from "./app.js";

/** A server for the test file, with a SQLite database and workers of its own. The workers run from dist/. */
export function testServer(overrides = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), "soapstone-server-"));
  let running: Awaited<ReturnType<typeof startServer>>;
  const start = async (more = {}) => {
    const settings = { ...readSettings("127.0.0.1", { SOAPSTONE_DATA_DIR: dataDir }), ...overrides, ...more };
    running = await startServer(settings, 0, routesAlone);
  };
  beforeAll(() => start(), 60_000);
  afterAll(async () => {
    await running.close();
    rmSync(dataDir, { recursive: true });
  }, 60_000);
  return {
    dataDir,
    url: () => running.url,
    db: () => serverContext().db,
    user: () => new User(() => running.url),
    async restart(settings = {}) {
      await running.close();
      await start(settings);
    },
  };
}

/** A script with a cookie jar. */
export class User {
  cookie = "";
  readonly #origin: () => string;

  constructor(origin: () => string) {
    this.#origin = origin;
  }

  async send(method: string, path: string, body?: unknown, init: RequestInit = {}) {
    const raw = body === undefined || typeof body === "string" || body instanceof FormData || body instanceof Blob;
    const response = await fetch(new URL(path, this.#origin()), {
      method,
      redirect: "manual",
      body: raw ? body : JSON.stringify(body),
      ...init,
      headers: { cookie: this.cookie, ...(!raw && { "content-type": "application/json" }), ...init.headers },
    });
    this.cookie = response.headers.get("set-cookie")?.split(";")[0] ?? this.cookie;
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
