import { toJson } from "../../../lib/runtime/codec/json.js";
import { callOperation } from "../../../lib/tools/call.js";
import { compile } from "../../../lib/tools/contract.js";
import { diff } from "../../../lib/tools/diff/diff.js";
import { parseEnvelope } from "../../../lib/tools/envelope.js";
import { describeRequest } from "../../../lib/tools/form/describe.js";
import { inspectContract } from "../../../lib/tools/inspect.js";
import { lint } from "../../../lib/tools/lint/lint.js";
import { createMock } from "../../../lib/tools/mock/create-mock.js";
import { describeService } from "../../../lib/tools/openapi/openapi.js";
import { Reference } from "../../../lib/tools/reference/reference.js";
import { sampleDocument, sampleMessage } from "../../../lib/tools/sample-xml.js";
import { queriesOf } from "./seeds/seeds.js";
import type { Trial } from "./trial.js";

/** Nothing listens here, and nothing is sent: handlers and transports are called in memory. */
const ENDPOINT = "http://127.0.0.1:9/";

const errorsOf = (diagnostics = []) => diagnostics.filter(({ severity }) => severity === "error");
const ends = (items, count: number) =>
  items.length > 2 * count ? [...items.slice(0, count), ...items.slice(-count)] : items;

export async function compileFiles(trial: Trial, files, options = {}) {
  const contract = await trial.step("compile", () => compile(files, options));
  trial.note("compile", errorsOf(contract?.diagnostics));
  return contract;
}

/** Every tool, also on a contract with errors, since the playground shows what it can of those. */
export async function tryContract(trial: Trial, files, original?) {
  const contract = await compileFiles(trial, files);
  await trial.step("lint", () => lint(files));
  if (!contract || contract.files.length === 0) return;
  await trial.step("store", () => JSON.stringify(structuredClone(contract.descriptor)));
  await trial.step("inspect", () => inspectContract(contract));
  await trial.step("generate", () => contract.generate());
  await trial.step("diff", () => [diff(original ?? contract, contract), original && diff(contract, original)]);
  await trial.step("reference", () => {
    const reference = new Reference(contract);
    for (const { id } of ends(contract.descriptor.types, 8)) reference.page({ kind: "type", id });
    for (const { id } of ends(contract.descriptor.elements, 4)) reference.page({ kind: "element", id });
  });
  for (const name of ends(contract.elements, 3))
    await trial.step("sample", () => sampleDocument(contract, name, { full: true }));
  if (contract.services.length === 0) return;
  await trial.step("openapi", () => JSON.stringify(describeService(contract, {})));
  await trial.step("publish", () => createMock(contract)(new Request(`${ENDPOINT}?wsdl`)));
  for (const query of ends(queriesOf(contract), 1)) {
    await trial.step("form", () => describeRequest(contract, query));
    const request = await trial.step("sample", () => sampleMessage(contract, query, "input", {}));
    if (request) await readRequest(trial, { contract, query }, request.xml);
  }
}

export async function readDocument(trial: Trial, contract, xml) {
  trial.note("validate", (await trial.step("validate", () => contract.validate(xml)))?.issues);
  const document = await trial.step("decode", () => contract.decode(xml));
  if (document) await trial.step("encode", () => [toJson(document.value), contract.encode(document)]);
}

function contentTypeOf({ contract, query }): string {
  return contract.findOperation(query).port.soapVersion === "1.2" ? "application/soap+xml" : "text/xml";
}

/** The mock reads with the typed server, and records the exchange. */
export async function readRequest(trial: Trial, call, body, contentType = contentTypeOf(call)) {
  await trial.step("serve", async () => {
    const mock = createMock(call.contract, { onExchange: (exchange) => JSON.stringify(exchange) });
    const response = await mock(
      new Request(ENDPOINT, { method: "POST", headers: { "content-type": contentType }, body }),
    );
    if (!response.ok) trial.note("serve", [{ message: await response.text() }]);
  });
}

export async function readReply(trial: Trial, call, body, contentType = contentTypeOf(call), status = 200) {
  const { contract, query, request } = call;
  const transport = async () => ({ status, statusText: "", headers: { "content-type": contentType }, body });
  await trial.step("call", async () => {
    const input = { ...query, data: request.data, soapHeaders: request.soapHeaders };
    const { outcome } = await callOperation(contract, input, { endpoint: ENDPOINT, transport });
    JSON.stringify(outcome);
    trial.note("call", outcome.error ? [outcome.error] : outcome.warnings);
  });
}

export async function readEnvelope(trial: Trial, { contract, query }, direction, body) {
  await readDocument(trial, contract, body);
  await trial.step("parse", () => parseEnvelope(contract, { ...query, direction }, body.toString()));
}
