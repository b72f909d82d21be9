import { expect, test } from "vitest";
import { elements } from "../tools/authoring/support.js";
import { form, testServer } from "./support/server.js";

const server = testServer();
const api = (members) => `export interface Api {\n${members}\n}`;

test("a project of schemas becomes a service with a mock, once", async () => {
  const user = server.user();
  const project = await user.create(form({ "my schemas/a.xsd": elements("PingRQ PingRS") }));
  expect(await user.post(`${project}/service`, {})).toMatchObject({ status: 422, json: { code: "nothing-to-pair" } });
  const options = { name: "Desk", requestSuffix: "RQ", responseSuffix: "RS" };
  const { status, json } = await user.post(`${project}/service`, options);
  expect({ status, json }).toMatchObject({ status: 201, json: { revision: 2, file: "Desk.wsdl" } });
  expect((await user.get(project)).json).toMatchObject({
    diagnostics: [],
    services: [{ operations: [{ name: "Ping" }] }],
  });
  const call = await user.post(`${project}/call`, { operation: "Ping", data: "hello", endpoint: json.mockUrl });
  expect(call.json).toMatchObject({ outcome: { body: expect.any(String) } });
  expect((await user.post(`${project}/service`, options)).json.code).toBe("not-a-schema");
});

test("a project starts from TypeScript, and its WSDL follows edits until the mark is removed", async () => {
  const user = server.user();
  const refused = await user.post("/api/v1/projects", { text: api("a(b: any): void") });
  expect(refused).toMatchObject({ status: 422, json: { diagnostics: [{ file: "pasted.ts", line: 2 }] } });
  const project = await user.create(form({ "api.ts": api("a(): string[]") }));
  expect((await user.get(project)).json.diagnostics).toMatchObject([{ file: "api.ts", code: "required-array" }]);
  const send = (route, base, path, text) => user.post(`${project}/${route}`, { changes: [{ base, path, text }] });
  const names = ({ json }) => json.services[0].operations.map(({ name }) => name);
  const check = await send("revisions/check", 1, "api.ts", api("\nb(): symbol"));
  expect(check.json.diagnostics).toMatchObject([{ file: "api.ts", line: 3, code: "no-xsd-form" }]);
  expect(names(await send("revisions", 1, "api.ts", api("b(): void")))).toEqual(["b"]);
  const { text } = (await user.get(`${project}/files/Api.wsdl`)).json;
  await send("revisions", 2, "Api.wsdl", text.replace(/<!--.*-->/, ""));
  expect(names(await send("revisions", 3, "api.ts", api("c(): void")))).toEqual(["b"]);
}, 60_000);
