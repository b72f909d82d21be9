import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { form, type User } from "./server.js";

export const WSDL = readFileSync(new URL("../../../../public/examples/thermometer/thermometer.wsdl", import.meta.url));
export const LATIN_1 = Buffer.from(
  '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:caf\xe9"/>',
  "latin1",
);
export const CONVERT = { operation: "Convert", data: { degrees: 212, scale: "Fahrenheit" } };
export const SECRETS = ["typed-into-a-request", "typed-into-a-call", "stored-on-its-own"];

/** A project with some of all that one can hold. Its contract comes from the server's own example service. */
export async function fullProject(user: User, origin: string) {
  const endpoint = `${origin}/examples/thermometer/soap`;
  const api = await user.create({ url: `${endpoint}?wsdl`, name: "Wärme 🌡" });
  const must = async (method: string, path: string, body?: unknown) => {
    const { status, json } = await user.send(method, api + path, body);
    expect(status, `${method} ${path}: ${json?.detail}`).toBeLessThan(300);
    return json;
  };
  await must("POST", "/revisions/upload", form({ "t/a.wsdl": WSDL, "t/é.xsd": LATIN_1, "t/empty.txt": "" }));
  await must("POST", "/revisions", { changes: [{ path: "t/notes.md", base: 2, text: "# Notes\n" }] });
  await must("PUT", "/options", { options: { camelCase: true, rename: { operations: { Convert: "turn" } } } });
  const environment = await must("POST", "/environments", { name: "Test", variables: { host: origin } });
  const request = { ...CONVERT, endpoint };
  const signedIn = (password: string) => ({ ...request, settings: { auth: { username: "u", password } } });
  const tooCold = { ...request, data: { degrees: -1, scale: "Kelvin" } };
  const saved = [];
  for (const [name, content] of [
    ["Z", signedIn(SECRETS[0])],
    ["A", tooCold],
    ["A", request],
  ]) {
    saved.push(await must("POST", "/requests", { name, request: content }));
  }
  await must("PUT", `/checks/${saved[0].id}`, { captures: [{ variable: "c", path: "body.celsius" }] });
  await must("PUT", `/checks/${saved[1].id}`, { assertions: [{ kind: "fault" }] });
  const script = await must("POST", "/scripts", { name: "First", text: "console.log('é');\r\n" });
  await must("PUT", "/secrets", { name: "key", origin, value: SECRETS[2] });
  await must("POST", "/call", { ...signedIn(SECRETS[1]), environment: environment.id, forms: ["xml"] });
  await must("POST", "/call", tooCold);
  await must("POST", "/call", { ...request, endpoint: `${origin}/api/health` });
  await must("PATCH", "/mock", { rules: [{ http: { status: 503 } }], forward: `${endpoint}?hidden` });
  const mock = await must("PUT", "/mock/address");
  const share = await must("POST", "/shares", { role: "view" });
  return { api, must, request, environment, saved, script, mock, share };
}
