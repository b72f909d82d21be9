import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { onDisk, schema, uses } from "../compiler/bundle/fixtures.js";
import { replying, soapstone, TILL } from "./support.js";

test("lists services, ports and signatures", async () => {
  const { status, stdout } = await soapstone(["inspect", TILL]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Service TillService\n {2}Port Till11, SOAP 1\.1, .*\n {4}Add\(.*AddResponse/);
  expect(stdout).toContain("The same operations as Till11");
  expect(stdout).toContain("1 file, 2 operations, 6 elements, 0 errors, 0 warnings");
});

test("gives the same JSON for a file, standard input and a URL", async () => {
  const text = readFileSync(TILL, "utf8");
  const { json } = await soapstone(["inspect", TILL, "--json"]);
  expect(json.services[0].ports[1]).toMatchObject({
    soapVersion: "1.2",
    operations: [
      { name: "Add", soapAction: "urn:add", requestHeaders: ["Session"], faults: ["Full"] },
      { name: "Ring", oneWay: true },
    ],
  });
  for (const input of ["-", `${(await replying(text)).url}/till?wsdl`])
    expect((await soapstone(["inspect", input, "--json"], { input: text })).json.services).toEqual(json.services);
});

test("names the place of a missing import, and fetches it only when asked", async () => {
  const { url, requests } = await replying(schema("urn:b", '<xs:complexType name="T"/>'));
  const cwd = onDisk({ "a.xsd": schema("urn:a", `\n${uses("urn:b", `${url}/b.xsd`)}`) });
  expect(await soapstone(["inspect", "a.xsd"], { cwd })).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/a\.xsd:2:1: error: .*--fetch-imports.*\[missing-import\]/),
  });
  expect(requests).toEqual([]);
  expect(await soapstone(["inspect", "a.xsd", "--fetch-imports", "--json"], { cwd })).toMatchObject({
    status: 0,
    json: { elements: ["{urn:a}user"], diagnostics: [] },
  });
});

test("a contract's text cannot steer the terminal", async () => {
  const input = readFileSync(TILL, "utf8").replace("Adds an", "\u009b2JAdds an");
  expect((await soapstone(["inspect", "-"], { input })).stdout).toContain("\\u009b2JAdds an");
});
