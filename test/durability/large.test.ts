import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { largeContract } from "./support/contracts.js";
import { Instance, PUBLIC_MODE } from "./support/instance.js";
import { Visitor } from "./support/visitor.js";

// Public mode has the lower limits, so what passes here passes on a laptop.
test("a 30 MB contract uploads, compiles and downloads within the default limits", async () => {
  const server = new Instance(PUBLIC_MODE);
  onTestFinished(() => server.remove());
  const user = new Visitor((await server.start()).url);
  const { bytes, operations, records } = largeContract(30);
  expect(bytes.length).toBeGreaterThan(30 * 2 ** 20);

  const project = await user.upload({ "large.wsdl": bytes });
  const { json } = await user.must("GET", project);
  expect(json.diagnostics).toEqual([]);
  expect(json.services[0].operations).toHaveLength(operations);

  const [sample, zip] = await Promise.all([
    user.must("GET", `${project}/sample?operation=Get${operations - 1}`),
    user.must("GET", `${project}/bindings.zip`),
  ]);
  expect(sample.json.data).toHaveProperty(`field${records - 10}_1`);
  const files = unzipSync(zip.bytes);
  expect(bytes.equals(files["contract/large.wsdl"])).toBe(true);
  const modules = Object.entries(files).flatMap(([path, text]) => (path.startsWith("src/") ? strFromU8(text) : []));
  expect(modules.flatMap((text) => text.match(/^export (interface|type) Record\d+\b/gm) ?? []).length).toBe(records);
});
