import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { MAIN } from "../cli/support.js";
import { LATIN_1, WSDL } from "./support/full-project.js";
import { form, PROJECTS, remote, schema, testServer } from "./support/server.js";

const server = testServer();
const owner = server.user();
const cwd = mkdtempSync(join(tmpdir(), "soapstone-push-"));
let token: string;

beforeAll(async () => {
  await owner.post("/api/auth/sign-up/email", { email: "a@example.com", password: "a long password" });
  ({ token } = (await owner.post("/api/v1/tokens", { name: "CI", scope: "write" })).json);
}, 60_000);
afterAll(() => rmSync(cwd, { recursive: true }));

function write(files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
}

const read = (path: string) => readFileSync(join(cwd, path));

/** Gives the exit status beside the JSON, or beside the text where the line has --text. */
async function run(line: string, variables = {}) {
  const env = { SOAPSTONE_SERVER: server.url(), SOAPSTONE_TOKEN: token, ...variables };
  const args = line.includes("--text") ? line.replace(" --text", "") : `${line} --json`;
  const { status, stdout, stderr } = await new Promise((resolve) => {
    const child = execFile(process.execPath, [MAIN, ...args.split(" ")], { cwd, env }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
  expect(stdout + stderr).not.toContain(token);
  return { status, ...(line.includes("--text") ? { stdout } : JSON.parse(stdout)) };
}

const refusal = (status: number, message: RegExp) => ({ status, error: { message: expect.stringMatching(message) } });
const importing = (location: string, name = "A") =>
  schema(`<xs:import namespace="urn:b" schemaLocation="${location}"/><xs:element name="${name}" type="b:B"/>`);
const B = schema('<xs:simpleType name="B"><xs:restriction base="xs:int"/></xs:simpleType>', "urn:b");

test("push makes a project, then revisions, and pull brings each back", async () => {
  write({ "src/api/t.wsdl": WSDL, "src/api/a.xsd": importing("../shared/b.xsd"), "src/shared/b.xsd": B });
  write({
    "src/api/private.txt": "stays here",
    "camel.json": '{ "camelCase": true }',
    "bad.json": '{ "rename": { "types": { "No": "X" } } }',
  });
  const contract = "src/api/t.wsdl src/api/a.xsd";
  const made = await run(`push ${contract} --name Shop --config camel.json`);
  expect(made).toMatchObject({ status: 0, name: "Shop", created: true, revision: 1, optionsChanged: true });
  const api = `${PROJECTS}/${made.id}`;
  const view = (await owner.get(api)).json;
  expect(view.files.map(({ path }) => path)).toEqual(["api/a.xsd", "api/t.wsdl", "shared/b.xsd"]);
  expect([view.entries, view.url]).toEqual([["api/a.xsd", "api/t.wsdl"], made.url]);

  expect(await run(`push ${contract} --project ${made.id} --text`)).toEqual({
    status: 0,
    stdout: `Shop has these files, as revision 1.\n${made.url}\n`,
  });
  write({ "src/api/a.xsd": importing("../shared/b.xsd", "Other") });
  expect(await run(`push ${contract} --project ${made.id} --config bad.json`)).toMatchObject(refusal(2, /No/));
  const second = await run(`push ${contract} --project ${made.url}`, { SOAPSTONE_SERVER: "" });
  expect(second).toMatchObject({ changed: true, revision: 2, optionsChanged: false });

  expect(await run(`pull ${made.id} --out pulled --revision 1`)).toMatchObject({ status: 0, revision: 1 });
  expect(`${read("pulled/contract/api/a.xsd")}`).toBe(importing("../shared/b.xsd"));
  expect(JSON.parse(read("pulled/soapstone.config.json"))).toEqual({
    entries: ["contract/api/a.xsd", "contract/api/t.wsdl"],
    camelCase: true,
  });
  expect((await run(`pull ${made.id} --out pulled`)).changed).toEqual(["contract/api/a.xsd"]);
  expect(await run(`pull ${made.id} --out bindings --bindings`)).toMatchObject({ status: 0 });
  expect(await run("generate --config pulled/soapstone.config.json --out bindings --check")).toMatchObject({
    changed: [],
  });

  expect((await run(`pull ${made.id} --out backup --export`)).files).toEqual(["Shop-export.zip"]);
  expect(await run("push backup/Shop-export.zip")).toMatchObject({ created: true, name: "Shop", revision: 2 });
}, 180_000);

test("a pulled folder pushes back unchanged, and pull keeps what the user wrote", async () => {
  const api = await owner.create(form({ "t/a.wsdl": WSDL, "t/é.xsd": LATIN_1, "notes.md": "Kept" }));
  const fetched = await owner.create({ url: `${server.url()}/examples/parcels/soap?wsdl` });
  const link = async (path: string) => (await owner.post(`${path}/shares`, { role: "edit" })).json.url;
  for (const [out, project] of [
    ["own", await link(api)],
    ["fetched", await link(fetched)],
  ]) {
    expect(await run(`pull ${project} --out ${out}`, { SOAPSTONE_TOKEN: "" })).toMatchObject({ status: 0 });
    const pushed = await run(`push ${out} --project ${project}`, { SOAPSTONE_TOKEN: "" });
    expect(pushed, out).toMatchObject({ changed: false, optionsChanged: false, revision: 1 });
  }
  expect(read("own/contract/t/é.xsd")).toEqual(LATIN_1);

  write({ "own/contract/notes.md": "Mine", "own/mine.txt": "Mine" });
  await owner.post(`${api}/revisions`, { changes: [{ path: "t/é.xsd", base: 1, remove: true }] });
  const pull = `pull ${server.url()}${api} --out own`;
  expect(await run(pull)).toMatchObject(refusal(2, /contract\/notes.md.*--force/));
  expect([`${read("own/contract/notes.md")}`, read("own/contract/t/é.xsd")]).toEqual(["Mine", LATIN_1]);
  expect(await run(`${pull} --force`)).toMatchObject({ changed: ["contract/notes.md"], removed: ["contract/t/é.xsd"] });
  expect(`${read("own/mine.txt")}`).toBe("Mine");

  write({ "linked/keep": "", "elsewhere/keep": "" });
  symlinkSync(join(cwd, "elsewhere"), join(cwd, "linked/contract"));
  expect(await run(`pull ${server.url()}${api} --out linked --force`)).toMatchObject(refusal(2, /symbolic link/));
  expect(readdirSync(join(cwd, "elsewhere"))).toEqual(["keep"]);
}, 180_000);

test("a contract with errors goes only when asked, and a fetched import keeps its URL", async () => {
  const seen = [];
  const origin = await remote((request, response) => {
    seen.push(request.headers.authorization);
    response.end(B);
  });
  write({ "far/a.xsd": importing(`${origin}/types?xsd=1`) });
  expect(await run("push far")).toMatchObject(refusal(2, /cannot be used/));
  expect((await run("push far --allow-errors")).diagnostics[0]).toMatchObject({ severity: "error", file: "a.xsd" });
  expect(await run("push far --fetch-imports")).toMatchObject({ status: 0, diagnostics: [] });
  expect(seen).toEqual([undefined]);
}, 120_000);

test("the token stays with its server, and a server cannot write outside the folder", async () => {
  const seen = [];
  const other = await remote((request, response) => response.end(`${seen.push(request.url)}`));
  const odd = await remote(({ url, headers }, response) => {
    const answer = (status, type, body) => response.writeHead(status, { "content-type": type }).end(body);
    if (url.endsWith("moved")) response.writeHead(307, { location: other + url }).end();
    else if (url.endsWith("echo"))
      answer(503, "application/problem+json", JSON.stringify({ detail: headers.authorization }));
    else if (url.endsWith("page")) answer(200, "text/html", "<p>Sign in");
    else if (url.endsWith(".zip")) answer(200, "application/zip", zipSync({ a: LATIN_1, "../escaped": LATIN_1 }));
    else answer(200, "application/json", '{ "revision": 1 }');
  });
  const cases = [
    [`moved --server ${odd}`, refusal(3, /redirects to/)],
    [`echo --server ${odd}`, refusal(3, /Bearer \*\*\*/)],
    [`page --server ${odd}`, refusal(3, /not as Soapstone does/)],
    [`slip --server ${odd} --bindings`, refusal(3, /unsafe path/)],
    [`${other}/p/abc`, refusal(2, /is not sent to/)],
    ["abc", { status: 2, error: { kind: "access" } }],
    ["abc --token wrong", { status: 2, error: { kind: "access" } }],
  ];
  for (const [line, expected] of cases) expect(await run(`pull ${line} --out none`), line).toMatchObject(expected);
  expect([seen, existsSync(join(cwd, "none")), existsSync(join(cwd, "escaped"))]).toEqual([[], false, false]);
}, 120_000);
