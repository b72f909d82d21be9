import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { testServer } from "./support/server.js";

const server = testServer();
const user = server.user();
let parcels = "";
let recipe = "";

beforeAll(async () => {
  parcels = await user.create({ example: "parcels" });
  recipe = await user.create({ example: "recipe" });
}, 60_000);

test("the view lists each operation once, with its ports", async () => {
  const { services, diagnostics } = (await user.get(parcels)).json;
  const ports = ["ParcelsSoap11", "ParcelsSoap12"];
  expect(diagnostics).toEqual([]);
  expect(services[0].operations).toEqual(["Quote", "Book", "Track"].map((name) => ({ name, key: name, ports })));
});

test("the generated files that are shown are those of the zip", async () => {
  const zip = unzipSync((await user.get(`${parcels}/bindings.zip`)).bytes);
  const { files } = (await user.get(`${parcels}/generated`)).json;
  expect(files).toEqual(Object.entries(zip).map(([path, bytes]) => ({ path, size: bytes.length })));
  expect((await user.get(`${parcels}/generated/src/index.ts`)).json.text).toBe(strFromU8(zip["src/index.ts"]));
  expect(strFromU8(zip["contract/parcels.wsdl"])).toContain(`${server.url()}/examples/parcels/soap`);
  expect((await user.get(`${parcels}/generated/constructor`)).status).toBe(404);
});

test("a project's name stays text in the download's header", async () => {
  await user.send("PATCH", recipe, { name: 'Crème "x"; a/b' });
  const header = (await user.get(`${recipe}/bindings.zip`)).headers.get("content-disposition");
  const [, plain, exact] = /^attachment; filename="([^"]*)"; filename\*=UTF-8''([%\w]*)$/.exec(header);
  expect([plain, decodeURIComponent(exact)]).toEqual(["Cr-me-x-a-b-bindings.zip", 'Crème "x"; a-b-bindings.zip']);
  expect((await user.send("PATCH", recipe, { name: " " })).status).toBe(400);
});

test("the type check runs in the background, and passes", async () => {
  const status = async () => (await user.get(`${parcels}/typecheck`)).json;
  expect(await status()).toEqual({ status: "running" });
  await expect.poll(async () => (await status()).status, { timeout: 100_000, interval: 250 }).not.toBe("running");
  expect(await status()).toMatchObject({ status: "passed", diagnostics: [] });
}, 120_000);

test.each(["", "&full=true"])("a sample is valid, and converts both ways %s", async (full) => {
  const { element, value, xml } = (await user.get(`${recipe}/sample?element=recipe${full}`)).json;
  expect((await user.post(`${recipe}/validate`, { xml })).json).toEqual({ valid: true, issues: [] });
  expect((await user.post(`${recipe}/convert`, { xml })).json).toEqual({ element, value });
  const encoded = (await user.post(`${recipe}/convert`, { element, value })).json;
  expect((await user.post(`${recipe}/convert`, encoded)).json).toEqual({ element, value });
});

test("an envelope is validated whole", async () => {
  const { xml } = (await user.get(`${parcels}/sample?operation=Book&response=true`)).json;
  expect(xml).toContain("BookResponse");
  expect((await user.post(`${parcels}/validate`, { xml })).json.valid).toBe(true);
  expect((await user.post(`${parcels}/validate`, { xml: xml.replace(">PX", ">QQ") })).json.valid).toBe(false);
});

test("an invalid document's problems have their place, also when it is sent as bytes", async () => {
  const xml = '<Track xmlns="urn:soapstone:examples:parcels">\n<trackingNumber>é</trackingNumber></Track>';
  const issues = [{ line: 2, path: expect.stringContaining("trackingNumber"), message: expect.stringContaining("é") }];
  const body = new Blob([Buffer.from(`\uFEFF${xml}`, "utf16le")], { type: "application/xml" });
  expect((await user.post(`${parcels}/validate`, body)).json).toMatchObject({ valid: false, issues });
  expect((await user.post(`${parcels}/convert`, { xml })).json).toMatchObject({
    status: 422,
    code: "validation",
    issues,
  });
});

test.each([
  ["POST", "/convert", { xml: "<a" }, 422, /./],
  ["POST", "/convert", { element: "Track", value: 3 }, 422, /object/],
  ["POST", "/convert", { element: "Track" }, 422, /./],
  ["POST", "/convert", {}, 400, /exactly one/],
  ["POST", "/validate", { xml: 3 }, 400, /xml: must be/],
  ["GET", "/sample?element=Trak", undefined, 422, /Track/],
  ["GET", "/sample", undefined, 400, /exactly one/],
  ["GET", "/operations/Qoute", undefined, 422, /Quote/],
  ["GET", "/nothing", undefined, 404, /no such route/],
])("%s %s with %j is a problem", async (method, path, body, status, detail) => {
  expect((await user.send(method, parcels + path, body)).json).toMatchObject({
    status,
    detail: expect.stringMatching(detail),
  });
});
