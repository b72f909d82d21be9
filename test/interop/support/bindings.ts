import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { zipPackage } from "../../../lib/compiler/emit/zip.js";
import { compile } from "../../../lib/tools/contract.js";
import { GeneratedPackage, PROJECT_ROOT } from "../../support/generated-package.js";
import { startStack } from "./stack.js";

/** The bindings that the library generates, zipped and unpacked. `load()` builds and imports them. */
export async function generateBindings(...inputs: string[]): Promise<GeneratedPackage> {
  const contract = await compile(inputs);
  expect(contract.diagnostics.filter((diagnostic) => diagnostic.severity === "error")).toEqual([]);
  return new GeneratedPackage(Object.entries(unzipSync(zipPackage(contract.generate()))));
}

/** The bindings as a user gets them: uploaded to the built server, downloaded and unpacked. */
export async function downloadBindings(...paths: string[]): Promise<GeneratedPackage> {
  const main = join(PROJECT_ROOT, "dist/cli/main.js");
  if (!existsSync(main)) throw new Error("This test needs the built server: run `npm run build`.");
  const data = mkdtempSync(join(tmpdir(), "soapstone-data-"));
  const server = await startStack(
    (host, port) => [process.execPath, main, "serve", "--host", host, "--port", String(port)],
    { SOAPSTONE_DATA_DIR: data, DATABASE_URL: "" },
  );
  try {
    const body = new FormData();
    for (const path of paths) body.append("files", new Blob([readFileSync(path)]), basename(path));
    const upload = await fetch(`${server.url}/api/v1/projects`, { method: "POST", body });
    const project = await upload.json();
    expect({ status: upload.status, project }).toMatchObject({ status: 201, project: { diagnostics: [] } });
    const cookies = upload.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    const download = await fetch(`${server.url}/api/v1/projects/${project.id}/bindings.zip`, {
      headers: { cookie: cookies.join("; ") },
    });
    expect(download.status).toBe(200);
    return new GeneratedPackage(Object.entries(unzipSync(new Uint8Array(await download.arrayBuffer()))));
  } finally {
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  }
}
