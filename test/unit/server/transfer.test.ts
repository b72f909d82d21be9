import { createHash, randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, expect, test, vi } from "vitest";
import { serverContext } from "../../../lib/server/context.js";
import { asCaller } from "../../../lib/server/limits/caller.js";
import { exportProject } from "../../../lib/server/transfer/export.js";
import { fullProject, LATIN_1, SECRETS } from "./support/full-project.js";
import { form, PROJECTS, testServer } from "./support/server.js";

const server = testServer();
const owner = server.user();
const MANIFEST = "soapstone-export.json";
/** Made by the first release that could export. Never replace it. */
const FORMAT_1 = new URL("fixtures/export-format-1.zip", import.meta.url);
let project: Awaited<ReturnType<typeof fullProject>>;
let zip: Uint8Array;

const manifestOf = (bytes: Uint8Array) => JSON.parse(Buffer.from(unzipSync(bytes)[MANIFEST]).toString());

function altered(change, files = {}) {
  const manifest = manifestOf(zip);
  change(manifest);
  return zipSync({ ...unzipSync(zip), [MANIFEST]: Buffer.from(JSON.stringify(manifest)), ...files }, { level: 1 });
}

/** What the API shows of a project, without what is a server's own. */
async function shown(user, api: string) {
  const own = ["id", "version", "savedRequests"];
  const get = async (path: string) => {
    const { status, text } = await user.get(api + path);
    expect(status, path).toBe(200);
    return JSON.parse(text, (key, value) => (own.includes(key) || value === project.mock.url ? undefined : value));
  };
  const each = async (path: string, key: string) => {
    const items = await Promise.all((await user.get(api + path)).json[key].map(({ id }) => get(`${path}/${id}`)));
    return new Set(items);
  };
  const paths = ["/revisions", "/revisions/1", "/revisions/2", "/revisions/3", "/options", "/checks", "/environments"];
  return {
    whole: await Promise.all([...paths, "/mock", "/history", "/diff?from=1&to=3"].map(get)),
    items: [await each("/requests", "requests"), await each("/scripts", "scripts"), await each("/history", "calls")],
    keys: await server.db().revision.findMany({
      where: { projectId: api.split("/").at(-1) },
      select: { contentKey: true },
      orderBy: { number: "asc" },
    }),
  };
}

beforeAll(async () => {
  project = await fullProject(owner, server.url());
  zip = (await owner.get(`${project.api}/export.zip`)).bytes;
}, 120_000);

test("an export holds no secret and no token, and a viewer's only what a viewer sees", async () => {
  const { history } = manifestOf(zip);
  expect(history.map(({ ending }) => ending)).toEqual(["result", "fault", "error"]);
  const bodies = history.map(({ answer }) => Buffer.from(answer.request.bytes, "base64"));
  const text = Buffer.concat([...Object.values(unzipSync(zip)), ...bodies]).toString();
  const tokens = [project.mock.url, project.share.url].map((url) => url.split("/").at(-1));
  for (const secret of [...SECRETS, btoa(`u:${SECRETS[1]}`), ...tokens]) expect(text).not.toContain(secret);

  const viewer = server.user();
  await viewer.get(project.share.url);
  const { sourceUrl, mock, ...rest } = manifestOf(zip);
  expect([sourceUrl, mock.forward]).toEqual([expect.stringMatching(/\?wsdl$/), expect.stringMatching(/\?hidden$/)]);
  const seen = manifestOf((await viewer.get(`${project.api}/export.zip`)).bytes);
  expect(seen).toEqual({ ...rest, mock: { rules: mock.rules }, history: [] });
});

test("in public mode, an export's files count as held in memory while they are read", async () => {
  const open = { ...serverContext(), settings: { ...serverContext().settings, loopbackOnly: false } };
  const holder = { projectId: project.api.split("/").at(-1), principalId: "" };
  const hold = vi.fn();
  await asCaller({ network: "", person: "", hold }, () => exportProject(open, holder, ["read"]));
  const files = Object.entries(unzipSync(zip)).filter(([path]) => path !== MANIFEST);
  expect(hold.mock.calls.flat().sort()).toEqual(files.map(([, bytes]) => bytes.length).sort());
});

test("an export imports also after signing in has joined two histories", async () => {
  const user = server.user();
  const api = await user.create(form({ "export.zip": zip }));
  const call = await server.db().pastCall.findFirst({ where: { projectId: api.split("/").at(-1) } });
  const data = Array.from({ length: 150 }, (_, n) => ({ ...call, id: `joined${n}`, createdAt: new Date(n) }));
  await server.db().pastCall.createMany({ data });
  const { bytes } = await user.get(`${api}/export.zip`);
  const { history } = manifestOf(bytes);
  expect([history[0].createdAt, history.slice(97)]).toEqual([new Date(53).toISOString(), manifestOf(zip).history]);
  for (const path of [api, await user.create(form({ "export.zip": bytes }))]) await user.send("DELETE", path);
});

test("an export that is damaged, hostile or newer is refused, and stores nothing", async () => {
  const { sha256 } = manifestOf(zip).revisions[0].files[0];
  const big = new Uint8Array(65 * 2 ** 20);
  const bigHash = createHash("sha256").update(big).digest("hex");
  const withPath = (path) => altered((m) => m.revisions[0].files.push({ path, sha256 }));
  const claimsMore = Buffer.from(zip);
  claimsMore.writeUInt32LE(2 ** 30, claimsMore.lastIndexOf("PK\x01\x02") + 24);
  const cases = [
    [altered((m) => Object.assign(m, { version: 2, more: 1 })), 422, /format 2.*up to format 1/],
    [altered(() => {}, { [MANIFEST]: Buffer.from("{") }), 422, /not JSON/],
    [altered(() => {}, { [MANIFEST]: Buffer.from("[".repeat(9000) + "]".repeat(9000)) }), 422, /nests more than/],
    [altered(() => {}, { [`files/${sha256}`]: Buffer.from("other") }), 422, /revision 1 was changed or damaged/],
    [altered((m) => Object.assign(m.revisions[1].files[0], { sha256: "0".repeat(64) })), 422, /lacks t\/a.wsdl/],
    [withPath("../x.xsd"), 422, /revisions.0.files.1.path/],
    [altered((m) => m.revisions[1].files.push({ path: "t", sha256 })), 422, /both a file and a folder/],
    [altered((m) => m.revisions[1].files.push({ path: "t/a.wsdl", sha256 })), 422, /twice/],
    [altered((m) => m.revisions.shift()), 422, /numbered/],
    [altered((m) => Object.assign(m, { ownerId: "x" })), 422, /ownerId/],
    [altered((m) => Object.assign(m, { sourceUrl: "javascript:1" })), 422, /sourceUrl/],
    [altered((m) => Object.assign(m.mock, { token: "mine" })), 422, /token/],
    [altered((m) => Object.assign(m.mock, { forward: "file:///x" })), 422, /mock.forward/],
    [altered((m) => m.mock.rules.push({ delayMs: "long" })), 422, /rules\[1\]/],
    [altered((m) => Object.assign(m.options, { camelCase: 3 })), 422, /camelCase/],
    [altered((m) => Object.assign(m.scripts[0], { name: "" })), 422, /scripts.0.name/],
    [altered((m) => Object.assign(m, { scripts: Array(201).fill(m.scripts[0]) })), 422, /scripts.*200/],
    [altered((m) => Object.assign(m.requests[0].request, { timeoutMs: 1e9 })), 422, /timeoutMs/],
    [altered((m) => Object.assign(m.history[0], { answer: 1 })), 422, /history.0.answer/],
    [altered((m) => Object.assign(m.environments[0].variables, { password: "plain" })), 422, /looks like a secret/],
    [
      altered((m) => m.revisions[0].files.push({ path: "big", sha256: bigHash }), { [`files/${bigHash}`]: big }),
      413,
      /revision 1.*64 MB/,
    ],
    [claimsMore, 413, /256 MB unpacked/],
    [zip.subarray(0, zip.length - 30), 422, /broken zip/],
  ];
  const before = [await server.db().project.count(), await server.db().blob.count()];
  for (const [bytes, status, detail] of cases) {
    const { json } = await owner.post(PROJECTS, form({ "export.zip": bytes }));
    expect(json).toMatchObject({ status, detail: expect.stringMatching(detail) });
  }
  expect((await owner.post(PROJECTS, form({ "e.zip": zip, "a.xsd": LATIN_1 }))).json.code).toBe("export-not-alone");
  expect([await server.db().project.count(), await server.db().blob.count()]).toEqual(before);
}, 120_000);

test("an export of format 1 imports whole, as a folder too", async () => {
  const bytes = readFileSync(FORMAT_1);
  const files = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, file]) => [`unpacked/${path}`, file]));
  const { version: _, ...expected } = manifestOf(bytes);
  for (const upload of [{ "export.zip": bytes }, files, { "again.zip": zipSync(files) }]) {
    const api = await owner.create(form(upload, { name: "Renamed" }));
    expect(manifestOf((await owner.get(`${api}/export.zip`)).bytes)).toMatchObject({ ...expected, name: "Renamed" });
    expect(Buffer.from((await owner.get(`${api}/files/t/é.xsd?download`)).bytes)).toEqual(LATIN_1);
  }
}, 60_000);

test("export, import on another server and export again give the same project and the same bytes", async () => {
  const original = await shown(owner, project.api);
  // Nothing that the first server stored or derived is left.
  const { projects } = (await owner.get(PROJECTS)).json;
  for (const { id } of projects) await owner.send("DELETE", `${PROJECTS}/${id}`);
  await server.restart({}, { SOAPSTONE_LIMIT_STORAGE_MB: "1" });
  expect([await server.db().blob.count(), await server.db().artifact.count()]).toEqual([0, 0]);

  const other = server.user();
  const noise = randomBytes(2 ** 21);
  const sha256 = createHash("sha256").update(noise).digest("hex");
  const large = altered((m) => m.revisions[0].files.push({ path: "noise", sha256 }), { [`files/${sha256}`]: noise });
  expect((await other.post(PROJECTS, form({ "export.zip": large }))).json.code).toBe("limit-storage");
  expect([await server.db().project.count(), await server.db().blob.count()]).toEqual([0, 0]);

  const api = await other.create(form({ "export.zip": zip }));
  expect(await shown(other, api)).toEqual(original);
  const again = (await other.get(`${api}/export.zip`)).bytes;
  expect(manifestOf(again)).toEqual(manifestOf(zip));
  expect(Buffer.compare(again, zip)).toBe(0);
  expect((await other.get(`${api}/mock`)).json.url).toBeUndefined();
  expect((await other.get(`${api}/secrets`)).json.secrets).toEqual([]);
}, 120_000);

test("each column that belongs to a project is exported, or left out on purpose", () => {
  // Keys and counters of changes are made anew. docs/transfer.md says what else is left out.
  const columns = {
    Project: { exported: "name createdAt sourceUrl options", leftOut: "id ownerId updatedAt optionsVersion" },
    Revision: { exported: "number entries note createdAt", leftOut: "id projectId contentKey" },
    RevisionFile: { exported: "path url blobHash", leftOut: "revisionId" },
    Script: { exported: "name text updatedAt", leftOut: "id projectId version" },
    SavedRequest: {
      exported: "name choice request expectations checkPosition",
      leftOut: "id projectId version checkVersion",
    },
    Environment: { exported: "name variables", leftOut: "id projectId version" },
    PastCall: { exported: "createdAt listing content", leftOut: "id principalId projectId" },
    Mock: { exported: "forward rules", leftOut: "projectId token version" },
  };
  const leftOut = ["Share", "Grant", "Secret", "MockExchange", "Expiry", "ApiToken"];

  const source = readFileSync(new URL("../../../prisma/schema.prisma", import.meta.url), "utf8");
  const models = new Map([...source.matchAll(/^model (\w+) \{(.*?)^\}/gms)].map(([, name, body]) => [name, body]));
  const owned = new Set(["Project"]);
  for (const parent of owned) {
    const belongs = new RegExp(`^\\s*projectId\\s|\\s${parent}\\??\\s+@relation\\(.*fields`, "m");
    for (const [name, body] of models) if (belongs.test(body)) owned.add(name);
  }
  expect([...owned].sort()).toEqual([...Object.keys(columns), ...leftOut].sort());
  for (const [model, listed] of Object.entries(columns)) {
    const fields = [...models.get(model).matchAll(/^\s*(\w+) +(\w+)/gm)].filter(([, , type]) => !models.has(type));
    expect(fields.map(([, name]) => name).sort(), model).toEqual(Object.values(listed).join(" ").split(" ").sort());
  }
});
