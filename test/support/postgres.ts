import { execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";

const VERSIONS = "/usr/lib/postgresql";

export function postgresBin(name: string) {
  const [newest] = existsSync(VERSIONS) ? readdirSync(VERSIONS).sort((a, b) => Number(b) - Number(a)) : [];
  if (!newest) throw new Error(`There is no PostgreSQL in ${VERSIONS}. Install it: apt-get install postgresql`);
  return join(VERSIONS, newest, "bin", name);
}

export async function sql(url: string, text: string, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** An empty database on the server of `serverUrl`. Gives its URL. */
export async function createDatabase(serverUrl: string) {
  const name = `test_${randomBytes(6).toString("hex")}`;
  await sql(serverUrl, `CREATE DATABASE ${name}`);
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

export async function dropDatabase(serverUrl: string, url: string) {
  await sql(serverUrl, `DROP DATABASE ${new URL(url).pathname.slice(1)} WITH (FORCE)`);
}

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A throw-away cluster on loopback. `settings` are those of postgresql.conf. End it with `remove`. */
export async function startPostgres({ parent = tmpdir(), settings = {} } = {}) {
  const folder = mkdtempSync(join(parent, "soapstone-postgres-"));
  const user = account();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  // As on most real servers, text is not ordered by its bytes, and the time zone is not UTC.
  const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en"];
  const init = ["-D", folder, "-U", "soapstone", "--auth=trust", "--no-sync", ...locale];
  await promisify(execFile)(postgresBin("initdb"), init, options);
  const port = await freePort();
  const all = { port, listen_addresses: "127.0.0.1", unix_socket_directories: "", timezone: "Asia/Tokyo", ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const url = `postgresql://soapstone@127.0.0.1:${port}/postgres`;
  let child: ReturnType<typeof spawn>;

  const start = () =>
    new Promise((resolve, reject) => {
      child = spawn(postgresBin("postgres"), ["-D", folder, ...flags], {
        ...options,
        stdio: ["ignore", "ignore", "pipe"],
      });
      let log = "";
      child.stderr.on("data", (text) => {
        log = log.slice(-2000) + text;
        if (log.includes("ready to accept connections")) resolve(undefined);
      });
      child.on("error", reject).on("close", () => reject(new Error(`PostgreSQL ended:\n${log}`)));
    });
  const end = async (signal: NodeJS.Signals) => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    const closed = once(child, "close");
    child.kill(signal);
    await closed;
  };
  await start();
  return {
    url,
    port,
    folder,
    bin: postgresBin,
    createDatabase: () => createDatabase(url),
    start,
    /** Ends the sessions and shuts down cleanly. */
    stop: () => end("SIGINT"),
    /** Ends every process at once, with no checkpoint, so that the next start recovers as from a crash. */
    kill: () => end("SIGQUIT"),
    async restart() {
      await end("SIGINT");
      await start();
    },
    async remove() {
      await end("SIGQUIT");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
