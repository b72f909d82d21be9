import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { compile, createHandler, toJson, toOpenApi } from "../../lib/index.js";
import { sampleReply } from "../../lib/tools/mock/answers.js";

const CORPUS = join(process.env.SOAPSTONE_SHARED ?? "../shared", "corpus");
const bundles = JSON.parse(readFileSync(join(CORPUS, "manifest.json"), "utf8"));
const ADDRESS = "http://127.0.0.1:9/soap";
/** Ajv takes too long to compile more. */
const MAX_CHECKED_COMPONENTS = 150;
const validator = new Validator();

async function servedFiles(service) {
  const handler = createHandler(service, {});
  const files = new Map([[`${ADDRESS}?wsdl=1`, undefined]]);
  for (const url of files.keys()) {
    const text = await (await handler(new Request(url))).text();
    files.set(url, { path: `file${[...files.keys()].indexOf(url)}`, url, bytes: Buffer.from(text) });
    for (const [, next] of text.matchAll(/<(?:\w+:)?(?:import|include|redefine)\s[^>]*ocation="([^"]*)"/g)) {
      expect(next).toContain(ADDRESS);
      if (!files.has(next)) files.set(next, undefined);
    }
  }
  return [...files.values()];
}

test.for(bundles.filter(({ entry }) => !entry.every((path) => path.endsWith(".xsd"))))(
  "$name: the served WSDL is the same service, and its OpenAPI description is valid and fits the samples",
  { timeout: 120_000 },
  async ({ name, entry }, { skip }) => {
    const contract = await compile(entry.map((path) => join(CORPUS, name, path)));
    const [service] = contract.services;
    skip(!service, "it has no SOAP service");

    const served = await compile(await servedFiles(service), { entries: ["file0"] });
    const errors = ({ diagnostics }) =>
      diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
    expect(errors(contract)).toEqual(expect.arrayContaining(errors(served)));
    const shape = ({ ports }) => ports.map(({ name, operations }) => [name, operations.map(({ name }) => name)]);
    const again = served.services.find(({ name }) => name === service.name);
    expect(shape(again)).toEqual(shape(service));
    expect(new Set(again.ports.map(({ address }) => address))).toEqual(new Set([ADDRESS]));

    const document = toOpenApi(service);
    expect(await validator.validate(document)).toEqual({ valid: true });
    if (Object.keys(document.components.schemas).length > MAX_CHECKED_COMPONENTS) return;
    const ajv = new Ajv2020({ strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } });
    ajv.addSchema(document, "api");
    for (const { name, key = name, input } of service.ports[0].operations) {
      const accepts = ajv.getSchema(`api#/paths/~1${key}/post/requestBody/content/application~1json/schema`);
      accepts(toJson(sampleReply(contract.schema, input).body));
      expect(accepts.errors, key).toBeNull();
    }
  },
);
