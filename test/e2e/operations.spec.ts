import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "@playwright/test";
import { ROOT } from "./support/server.js";

const STRAY = `data:text/javascript,process.on("SIGUSR2", () => { Promise.reject(new Error("Stray")); })`;
const UPLOAD = JSON.stringify({ text: readFileSync(join(ROOT, "public/examples/recipe/recipe.xsd"), "utf8") });
const dataDir = mkdtempSync(join(tmpdir(), "soapstone-operations-"));
const children = [];

test.skip(process.platform === "win32", "Windows has no signals to catch.");
test.afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(dataDir, { recursive: true, force: true });
});

/** The real command, with Next.js. */
async function serve(variables = {}, stderr: "pipe" | number = "pipe") {
  const command = ["--import", STRAY, join(ROOT, "dist/cli/main.js"), "serve", "--port", "0"];
  const env = { SOAPSTONE_DATA_DIR: dataDir, ...variables };
  const child = spawn(process.execPath, command, { env, stdio: ["ignore", "pipe", stderr] });
  children.push(child);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name]?.on("data", (chunk) => (output[name] += chunk));
  const exited = once(child, "close").then(([status]) => status);
  await Promise.race([once(child.stdout, "data"), exited]);
  expect(output.stdout, output.stderr).toContain(`Projects are stored in ${dataDir}\n`);
  const { port } = new URL(/running at (\S+)/.exec(output.stdout)[1]);
  const open = (method, path, headers = {}) =>
    request({ host: "127.0.0.1", port, method, path, headers, agent: false });
  const ask = (method, path, headers = {}, body = undefined) =>
    answerTo(open(method, path, headers).end(body && JSON.stringify(body)));
  /** The server has the request, and half of its body. */
  async function beginUpload() {
    const upload = open("POST", "/api/v1/projects", { expect: "100-continue", connection: "keep-alive" });
    await once(upload, "continue");
    upload.write(UPLOAD.slice(0, 100));
    return upload;
  }
  return { child, output, exited, ask, beginUpload };
}

async function answerTo(outgoing) {
  const [response] = await once(outgoing, "response");
  const cookie = response.headers["set-cookie"]?.map((each) => each.split(";")[0]).join("; ");
  return { status: response.statusCode, headers: response.headers, cookie, body: await text(response) };
}

test("the log of a public server has a line for each request, and no secret in any spelling", async () => {
  const { child, output, exited, ask } = await serve({ SOAPSTONE_PUBLIC_MODE: "true", SOAPSTONE_LOG_LEVEL: "debug" });
  const json = { "content-type": "application/json" };
  const login = { email: "ann@example.com", password: "hunter2-hunter2" };
  const { cookie } = await ask("POST", "/api/auth/sign-up/email", json, login);
  const send = async (method, path, body) => JSON.parse((await ask(method, path, { ...json, cookie }, body)).body);
  const project = `/api/v1/projects/${(await send("POST", "/api/v1/projects", { example: "thermometer" })).id}`;
  const share = (await send("POST", `${project}/shares`, { role: "view" })).url.split("/").at(-1);
  const mock = (await send("PUT", `${project}/mock/address`)).url.split("/").at(-1);
  const { token } = await send("POST", "/api/v1/tokens", { name: "CI", scope: "read" });

  const escaped = Buffer.from(share).toString("hex").replace(/../g, "%$&");
  const paths = [
    ...[`/s/${share}`, `//s//${share}`, `/s/${share}/`, `/%73/${escaped}`, `/s/${share}%`, `/s\\${share}`],
    ...[`/p/${share}/x%ff`, `/${share}`, `/_next/static/${share}`, `/_next/image?url=/s/${share}&w=64&q=75`],
    ...[`http://localhost/s/${share}`, `http://[/s/${share}`, `/mock/${mock}?wsdl`, `/api/${mock}?q=hunter2`],
    ...["/api/auth/callback/github?code=hunter2&state=hunter2", "/api/auth/error?error=hunter2"],
  ];
  const ids = [];
  for (const path of paths) {
    const { headers } = await ask("GET", path, { cookie, authorization: `Bearer ${token}`, referer: `/s/${share}` });
    ids.push(headers["x-request-id"]);
  }
  await ask("POST", "/api/auth/sign-in/email", json, { ...login, password: "hunter2-is-wrong" });
  const refused = await ask("DELETE", `${project}/bindings.zip`, { cookie });
  expect([refused.status, refused.headers.allow]).toEqual([405, "GET, HEAD, OPTIONS"]);
  // As Java's HTTP client sends it.
  const h2c = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
  expect((await ask("GET", `/mock/${mock}?wsdl`, h2c)).status).toBe(200);
  child.kill("SIGUSR2");
  await expect.poll(() => output.stderr).toContain("Stray");
  expect((await ask("GET", "/api/health", { host: "pod-7" })).status).toBe(200);
  child.kill("SIGTERM");
  expect(await exited).toBe(0);

  const lines = output.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const routes = ids.map((id) => lines.filter(({ requestId, msg }) => requestId === id && msg === "request"));
  expect(routes.map(({ length }) => length)).toEqual(paths.map(() => 1));
  expect(routes[0][0]).toMatchObject({ method: "GET", route: "/s/[token]" });
  expect(lines.filter(({ error }) => error?.message === "Stray")).toHaveLength(1);
  for (const secret of [share, escaped, mock, token, /session_token=(\w+)/.exec(cookie)[1], "hunter2"]) {
    expect(output.stdout + output.stderr).not.toContain(secret.slice(-16));
  }
});

test("an upload in flight at SIGTERM is stored, and a second signal ends the server at once", async () => {
  const first = await serve();
  const upload = await first.beginUpload();
  expect((await first.ask("GET", "/")).status).toBe(200);
  expect(first.output.stderr).toBe("");
  first.child.kill("SIGTERM");
  await expect.poll(() => first.output.stderr).toContain("A second signal");
  await expect(first.ask("GET", "/api/health")).rejects.toThrow("ECONNREFUSED");
  const { status, headers, cookie, body } = await answerTo(upload.end(UPLOAD.slice(100)));
  expect([status, headers.connection, await first.exited]).toEqual([201, "close", 0]);

  // Every write to this log fails, as on a full disk.
  const unwritable = openSync(join(ROOT, "package.json"), "r");
  const second = await serve({ SOAPSTONE_LOG_LEVEL: "info", SOAPSTONE_SHUTDOWN_GRACE_MS: "600000" }, unwritable);
  closeSync(unwritable);
  for (let round = 0; round < 3; round++) {
    expect((await second.ask("GET", `/api/v1/projects/${JSON.parse(body).id}`, { cookie })).status).toBe(200);
  }
  const cut = once(await second.beginUpload(), "error");
  await expect.poll(() => second.child.kill("SIGINT")).toBe(false);
  expect(await second.exited).toBe(1);
  await cut;
});
