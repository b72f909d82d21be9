// Installs the package as users do. The git install takes the last commit, and builds it from nothing.
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startStack } from "../interop/support/stack.js";
import { PROJECT_ROOT } from "../support/generated-package.js";

const CONTRACT = join(PROJECT_ROOT, "test/unit/cli/fixtures/till.wsdl");

/** Without what the npm command that runs these tests says about this project. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|INIT_CWD|NODE_ENV|NODE_PATH|VITEST)/.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

const sources = {
  "a tarball": async (folder: string) => {
    const packed = await run(PROJECT_ROOT, "npm", "pack", "--silent", "--pack-destination", folder);
    return join(folder, packed.trim());
  },
  "a git URL": async () => `git+${pathToFileURL(PROJECT_ROOT)}`,
};

describe.each(Object.entries(sources))("installed from %s", (_, specifier) => {
  let folder: string;
  const bin = () => join(folder, "node_modules/.bin/soapstone");

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "soapstone installed-"));
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await specifier(folder));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test("it holds no tests and no build cache", () => {
    const paths = ["dist", "test", ".next/cache"];
    expect(paths.filter((path) => existsSync(join(folder, "node_modules/soapstone", path)))).toEqual(["dist"]);
  });

  test("generate writes a package that type-checks", async () => {
    expect(await run(folder, bin(), "generate", CONTRACT, "--out", "out", "--verify")).toContain("type-checks");
    expect(readdirSync(join(folder, "out/src/runtime"))).toContain("index.ts");
  });

  test("the library and the runtime can be imported", async () => {
    const script = `import { compile } from "soapstone"; import { createClient } from "soapstone/runtime";
      console.log((await compile([process.argv[1]])).operations[0].name, typeof createClient);`;
    expect(await run(folder, process.execPath, "--input-type=module", "-e", script, CONTRACT)).toBe("Add function\n");
  });

  test("serve migrates, and answers with pages, assets, examples and downloads", async () => {
    const server = await startStack((host, port) => [bin(), "serve", "--host", host, "--port", String(port)], {
      SOAPSTONE_DATA_DIR: join(folder, "data"),
      DATABASE_URL: "",
    });
    onTestFinished(server.stop);
    const get = async (path: string, cookie = "") => {
      const response = await fetch(new URL(path, server.url), { headers: { cookie } });
      expect([path, response.status]).toEqual([path, 200]);
      return Buffer.from(await response.arrayBuffer());
    };
    await get("/api/health");
    const assets = new Set(String(await get("/")).match(/\/_next\/static\/[^"\\]+/g));
    expect(assets.size).toBeGreaterThan(0);
    for (const path of assets) await get(path);
    const shipped = readdirSync(join(PROJECT_ROOT, "public"), { recursive: true, encoding: "utf8" });
    await get(`/${shipped.find((path) => path.endsWith(".wsdl"))}`);
    for (const name of ["main.js", "typescript.worker.js", "sandbox.html"]) await get(`/editor/${name}`);

    const body = new FormData();
    body.append("files", new Blob([readFileSync(CONTRACT)]), "till.wsdl");
    const upload = await fetch(`${server.url}/api/v1/projects`, { method: "POST", body });
    const project = await upload.json();
    expect({ status: upload.status, project }).toMatchObject({ status: 201, project: { diagnostics: [] } });
    const cookies = upload.headers.getSetCookie().map((header) => header.split(";")[0]);
    await get(project.url, cookies.join("; "));
    const zip = unzipSync(await get(`/api/v1/projects/${project.id}/bindings.zip`, cookies.join("; ")));
    expect(Object.keys(zip)).toEqual(expect.arrayContaining(["src/index.ts", "src/runtime/index.ts"]));
  });
});
