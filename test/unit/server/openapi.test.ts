import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import answers from "../../../lib/server/openapi/answers.json" with { type: "json" };
import { methodAndPath } from "../../../lib/server/openapi/describe-operation.js";
import { OPERATIONS } from "../../../lib/server/openapi/document.js";
import { answerSchemas } from "../../support/answer-schemas.js";
import { ROUTES } from "./support/app.js";
import { CONVERT, fullProject, WSDL } from "./support/full-project.js";
import { handlersIn } from "./support/parsed-with.js";
import { form, PROJECTS, schema, testServer } from "./support/server.js";

const server = testServer();
const operations = Object.values(OPERATIONS).flat();
const keyOf = (operation) => methodAndPath(operation).join(" ");

/** These speak SOAP, or answer 404. */
const UNDESCRIBED = ["mock/[token]", "examples/[name]/soap", "api/[[...unknown]]"];

test("every route and method is described, with the permission and the schemas that it uses", async () => {
  // The server answers this one before any route file.
  const found = new Map([["get /api/health", { parseBody: new Set(), parseQuery: new Set() }]]);
  for (const route of ROUTES.filter((route) => !UNDESCRIBED.includes(route))) {
    const isAuth = route === "api/auth/[...endpoint]";
    const path = isAuth ? "api/auth/" : route.replace(/\[(?:\.\.\.)?(\w+)\]/g, "{$1}");
    for (const [name, handler] of await handlersIn(
      isAuth ? "lib/server/accounts/endpoints.ts" : `app/${route}/route.ts`,
    )) {
      const [method, endpoint = ""] = name.split(" ");
      found.set(`${method.toLowerCase()} /${path}${endpoint}`, handler);
    }
  }
  expect(operations.map(keyOf).sort()).toEqual([...found.keys()].sort());
  expect(new Set(operations.map(({ id }) => id)).size).toBe(operations.length);
  for (const operation of operations) {
    const { action, parseBody, parseQuery } = found.get(keyOf(operation));
    const { needs, body, form, query, route } = operation;
    const isSame = (used, described) => used.size === described.length && described.every((one) => used.has(one));
    expect(isSame(parseBody, [body, form].filter(Boolean)), `the body of ${route}`).toBe(true);
    expect(isSame(parseQuery, [query].filter(Boolean)), `the query of ${route}`).toBe(true);
    expect(action, route).toBe(route.includes("…") ? needs : undefined);
  }
}, 60_000);

test("the answers' schemas are those of their types", () => {
  expect(answers, "run: npx tsx test/support/write-answer-schemas.ts").toEqual(answerSchemas());
}, 120_000);

test("the description is valid, and real requests and answers of every operation fit it", async () => {
  const user = server.user();
  const document = (await user.get("/api/v1/openapi.json")).json;
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  // The description leaves room for later members. Here one that it lacks is a failure.
  const schemas = JSON.parse(JSON.stringify(document.components.schemas), (_, value) =>
    value?.type === "object" && value.properties ? { additionalProperties: false, ...value } : value,
  );
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  ajv.addSchema({ ...document, components: { schemas } }, "api");

  const tried = new Set();
  const send = user.send.bind(user);
  user.send = async (method, address, body) => {
    const answer = await send(method, address, body);
    const { pathname, searchParams } = new URL(address, server.url());
    const verb = method.toLowerCase();
    const [path] = Object.keys(document.paths)
      .filter((path) => RegExp(`^${path.replace("{path}", ".+").replace(/\{\w+\}/g, "[^/]+")}$`).test(pathname))
      .sort((a, b) => a.split("{").length - b.split("{").length);
    const { responses, parameters = [], operationId } = document.paths[path][verb];
    const fits = (value, ...steps) => {
      const pointer = ["paths", path, verb, ...steps, "schema"].map((step) =>
        encodeURIComponent(`${step}`.replaceAll("/", "~1")),
      );
      const validate = ajv.getSchema(`api#/${pointer.join("/")}`);
      expect.soft(validate(value) ? [] : validate.errors, `${operationId} ${steps[0]}`).toEqual([]);
    };
    expect.soft(Object.keys(responses), `${operationId}: ${answer.json?.detail}`).toContain(`${answer.status}`);
    if (answer.status >= 400) return answer;
    tried.add(operationId);
    expect(parameters.map(({ name }) => name)).toEqual(expect.arrayContaining([...searchParams.keys()]));
    if (body && !(body instanceof FormData)) fits(body, "requestBody", "content", "application/json");
    const type = answer.headers.get("content-type")?.replace(/;.*/, "");
    if (answer.bytes.length > 0) expect(Object.keys(responses[answer.status].content), operationId).toContain(type);
    const values =
      type === "application/x-ndjson"
        ? answer.text
            .trim()
            .split("\n")
            .map((line) => JSON.parse(line))
        : [answer.json];
    for (const value of values) if (value !== undefined) fits(value, "responses", answer.status, "content", type);
    return answer;
  };

  const account = { email: "a@example.com", password: "a long password" };
  await user.post("/api/auth/sign-up/email", account);
  const { api, must, request, environment, saved, script, mock, share } = await fullProject(user, server.url());
  for (const path of ["health", "auth/get-session", "v1/account", "v1/examples", "v1/projects", "v1/openapi.json"]) {
    await user.get(`/api/${path}`);
  }
  await user.get(share.url);
  const { xml } = await must("GET", "/sample?operation=Convert&full=true");
  await send("POST", mock.url, xml, { headers: { "content-type": "text/xml" } });
  const [{ calls }, { exchanges }] = [await must("GET", "/history"), await must("GET", "/mock/exchanges")];
  const { services, elements } = await must("GET", "");
  const sample = await must("GET", `/sample?element=${encodeURIComponent(elements[0])}`);
  const reads = `/export.zip /files/t/a.wsdl /files/t/a.wsdl?download /revisions /revisions/1 /revisions/1/files.zip
    /revisions/1/bindings.zip /diff /diff/code?from=1 /shares /bindings.zip /generated /generated/src/index.ts
    /generated-from?file=t/a.wsdl&line=12 /modules /options /options/names /operations/Convert /docs /lint /openapi.json
    /docs/operations/Convert /docs/services/${services[0].id} /docs/types/Scale /docs/elements/Convert
    /docs/declaration?file=src/index.ts&name=x /form?operation=Convert /secrets /requests /requests/${saved[0].id}
    /environments /scripts /scripts/${script.id} /example-script /checks /checks.json /mock /mock/rules
    /mock/exchanges/${exchanges[0].id} ${calls.map(({ id }) => `/history/${id}`).join(" ")}`;
  for (const path of reads.split(/\s+/)) await user.get(api + path);
  const changed = Buffer.from(WSDL.toString().replaceAll("degrees", "heat"));
  for (const [method, path, body] of [
    ["PATCH", "", { name: "Other" }],
    ["POST", "/fork"],
    ["POST", "/revisions/check", { changes: [{ path: "t/a.wsdl", base: 3, text: "<broken" }] }],
    ["POST", "/options/preview", { options: {} }],
    ["POST", "/validate", { xml: "<a/>" }],
    ["POST", "/convert", { xml: sample.xml }],
    ["POST", "/convert", { element: sample.element, value: sample.value }],
    ["POST", "/form", { types: ["Scale", "none"] }],
    ["POST", "/form/prefill", { wishes: [{ name: "a", type: "Scale" }] }],
    ["POST", "/form/sync", CONVERT],
    ["POST", "/call/code", request],
    ["PUT", "/checks", { order: [saved[1].id, saved[0].id] }],
    ["POST", "/checks/run", {}],
    ["POST", "/mock/rules", { call: calls.at(-1).id }],
    ["POST", "/mock/address"],
    ["PUT", `/requests/${saved[2].id}`, { name: "B", request }],
    ["PUT", `/environments/${environment.id}`, { name: "B", variables: {} }],
    ["PUT", `/scripts/${script.id}`, { name: "B", text: "", version: 1 }],
    ["POST", "/files", form({ "t/a.wsdl": changed })],
    ["GET", "/diff"],
    ["GET", "/diff/code"],
    ["POST", "/revisions/refresh", {}],
    ["POST", "/revisions/1/restore"],
    ["GET", "/typecheck"],
  ]) {
    await user.send(method, api + path, body);
  }
  const pair = '<xs:element name="PingRequest" type="xs:int"/><xs:element name="PingResponse" type="xs:int"/>';
  await user.post(`${await user.create({ text: schema(pair) })}/service`, {});
  const removals = `/checks/${saved[0].id} /requests/${saved[0].id} /environments/${environment.id} /scripts/${script.id}
    /secrets?name=key&origin=${server.url()} /history /mock/exchanges /mock/address /shares/${share.id} `;
  for (const path of removals.split(/\s+/)) await user.send("DELETE", api + path);
  const token = (await user.post("/api/v1/tokens", { name: "CI", scope: "read" })).json;
  await user.get("/api/v1/tokens");
  await user.send("DELETE", `/api/v1/tokens/${token.id}`);
  await user.post("/api/auth/sign-out");
  await user.post("/api/auth/sign-in/email", account);
  await user.post("/api/auth/change-password", { currentPassword: account.password, newPassword: "another password" });
  await user.send("DELETE", "/api/v1/account", { password: "another password" });

  const isProblem = ajv.getSchema("api#/components/schemas/ProblemView");
  for (const body of [{}, { text: "<a" }]) expect(isProblem((await send("POST", PROJECTS, body)).json)).toBe(true);
  const needsProvider = ["signInWithProvider", "returnFromGitHub", "returnFromOidc"];
  expect(operations.map(({ id }) => id).filter((id) => !tried.has(id))).toEqual(needsProvider);
}, 180_000);
