import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { testServer } from "./support/server.js";

const server = testServer();
const OPTIONS = { rename: { types: { Convert: "Reading" }, members: { "Convert.degrees": "amount" } }, readonly: true };

test("options shape the download, go into a fork, and leave the playground as it is", async () => {
  const owner = server.user();
  const project = await owner.create({ example: "thermometer" });
  const modules = async (path) => Object.values((await owner.get(path)).json.modules).join("");
  const before = await modules(`${project}/modules`);
  const preview = await owner.send("POST", `${project}/options/preview`, { options: OPTIONS });
  expect(preview.json.file.text).toContain("readonly amount:");
  expect(await modules(`${project}/modules`)).toBe(before);

  expect((await owner.send("PUT", `${project}/options`, { options: OPTIONS, version: 0 })).json).toEqual({
    options: OPTIONS,
    version: 1,
  });
  const files = unzipSync((await owner.get(`${project}/bindings.zip`)).bytes);
  expect(strFromU8(files[preview.json.file.path])).toBe(preview.json.file.text);
  expect(JSON.parse(strFromU8(files["soapstone.config.json"]))).toMatchObject(OPTIONS);
  expect(await modules(`${project}/modules?options=none`)).toBe(before);
  expect((await owner.get(`${project}/sample?operation=Convert`)).json.data).toHaveProperty("degrees");
  const place = (await owner.get(`${project}/docs/declaration?file=${preview.json.file.path}&name=Convert`)).json;
  expect(preview.json.file.text.split("\n")[place.line - 1]).toContain("interface Reading");

  const fork = `/api/v1/projects/${(await owner.send("POST", `${project}/fork`)).json.id}`;
  await owner.send("PUT", `${project}/options`, { options: {} });
  expect(await modules(`${project}/modules`)).toBe(before);
  expect(await modules(`${fork}/modules`)).toContain("interface Reading");
});

test("options that do not fit, or that would overwrite another's, are not stored", async () => {
  const owner = server.user();
  const project = await owner.create({ example: "thermometer" });
  const put = (body) => owner.send("PUT", `${project}/options`, body);
  expect(await put({ options: { only: { operations: ["Covnert"] } } })).toMatchObject({
    status: 422,
    json: { issues: [{ path: "only.operations", message: expect.stringContaining('Did you mean "Convert"?') }] },
  });
  expect((await put({ options: { camelCase: true }, version: 0 })).status).toBe(200);
  expect((await put({ options: { readonly: true }, version: 0 })).status).toBe(409);
  expect((await owner.get(`${project}/options`)).json).toEqual({ options: { camelCase: true }, version: 1 });
});
