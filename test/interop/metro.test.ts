import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createAttachment, createClient, findAttachment } from "../../lib/runtime/index.js";
import { compile } from "../../lib/tools/contract.js";
import { requireStack, type Stack, startStack } from "./support/stack.js";

const run = promisify(execFile);
const folder = mkdtempSync(join(tmpdir(), "soapstone-metro-"));
const classPath = `${folder}${delimiter}/usr/share/java/jaxws-rt.jar`;
const file = new Uint8Array(randomBytes(300_000));
let metro: Stack;

beforeAll(async () => {
  requireStack("libjaxws-java jaxws jaxb", "wsgen", "-version");
  await run("javac", ["-cp", classPath, "-d", folder, fileURLToPath(new URL("metro/Archive.java", import.meta.url))]);
  // Debian's Metro cannot make wrapper classes at run time. The SOAP 1.2 endpoints share those of their twins.
  for (const name of ["Strict11", "Mtom11", "SwaRef"])
    await run("wsgen", ["-cp", classPath, "-d", folder, `archive.Archive$${name}`]);
  const flags = ["-cp", classPath, "-Dcom.sun.xml.ws.monitoring.endpoint=false"];
  metro = await startStack((host, port) => ["java", ...flags, "archive.Archive", host, String(port)]);
}, 180_000);

afterAll(async () => {
  await metro?.stop();
  rmSync(folder, { recursive: true, force: true });
});

/** Downloads the documents itself, since the swaRef schema's location is a public host. */
async function clientOf(name) {
  const download = async (query, path) => {
    const text = await (await fetch(`${metro.url}/${name}?${query}`)).text();
    return { path, bytes: new TextEncoder().encode(text.replace(/ schemaLocation="[^"]*"/g, "")) };
  };
  const contract = await compile([await download("wsdl", "service.wsdl"), await download("xsd=1", "types.xsd")]);
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return createClient(contract.services[0], { strictReplies: true });
}

describe.each(["11", "12"])("Metro, SOAP %s", (version) => {
  test("a validating endpoint that requires addressing", async () => {
    const { reserve } = await clientOf(`Strict${version}`);
    const options = { soapHeaders: { ticket: "t" }, mustUnderstand: ["ticket"] };
    const reply = await reserve.withResponse({ count: 9007199254740992n }, options);
    expect(reply).toMatchObject({ body: { return: 9007199254740993n }, headers: { ticket: "t!" } });
    await expect(reserve({ count: -1n }, options)).rejects.toMatchObject({ faultName: "Full", detail: { free: 3 } });
    await expect(reserve({}, { validateRequest: false })).rejects.toThrow("cvc-complex-type");
    await expect(reserve({ count: 1n }, { addressing: false })).rejects.toThrow("Addressing");
  });

  test("MTOM where the policy asks, and a one-way call", async () => {
    const client = await clientOf(`Mtom${version}`);
    const { body, exchange } = await client.copy.withResponse({ file });
    expect(Buffer.compare(body.return, file)).toBe(0);
    for (const message of [exchange.request, exchange.response])
      expect(message.body.length).toBeLessThan(file.length + 5000);
    expect(await client.drop({ file })).toBeUndefined();
  });
});

test("Metro, swaRef", async () => {
  const part = createAttachment(file);
  const { body, attachments } = await (await clientOf("SwaRef")).attach.withResponse(
    { file: part.href },
    { attachments: [part] },
  );
  expect(Buffer.compare(findAttachment(attachments, body.return).data, file)).toBe(0);
});
