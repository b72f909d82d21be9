import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import { compile, createClient, createHandler } from "../../../../lib/index.js";
import { toNodeListener } from "../../../../lib/runtime/node/listener.js";

const [service] = (await compile(["test/unit/runtime/soap/depot.wsdl"])).services;
const Store = (input) => (input.id === 0 ? Response.error() : input);
const listener = toNodeListener(createHandler(service, { Store }, { maxRequestBytes: 200_000 }));

async function listen(app) {
  const server = createServer(app).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/soap/depot`;
}

test.each([
  ["http", () => listener],
  ["Express", () => express().use("/soap", listener)],
  ["Express with a JSON parser", () => express().use(express.json()).use("/soap", listener)],
  ["Express with a text parser", () => express().use(express.text({ type: "text/xml" }), listener)],
  ["Express with a raw parser", () => express().use(express.raw({ type: () => true }), listener)],
])("serves through %s", async (_, app) => {
  const endpoint = await listen(app());
  const client = createClient(service, { endpoint });
  const item = { id: 1, note: "å".repeat(40_000), file: [new Uint8Array([255, 0])] };
  expect(await client.Store(item)).toEqual(item);
  expect(await client.Store(item, { mtom: true, port: "Depot12" })).toEqual(item);
  expect(await (await fetch(`${endpoint}?wsdl`)).text()).toContain(`location="${endpoint}"`);

  const xml = (await client.Store.buildEnvelope({ id: 1, note: "å" })).replace("UTF-8", "ISO-8859-1");
  const headers = { "content-type": "text/xml; charset=iso-8859-1", "content-encoding": "gzip" };
  const response = await fetch(endpoint, { method: "POST", headers, body: gzipSync(Buffer.from(xml, "latin1")) });
  expect(await response.text()).toContain(">å<");
});

test("carries on after too large a request, and after a broken connection", async () => {
  const endpoint = await listen(listener);
  const client = createClient(service, { endpoint });
  const large = "a".repeat(4_000_000);
  await expect(client.Store({ id: 1, note: large })).rejects.toMatchObject({ exchange: { response: { status: 413 } } });
  const chunked = { method: "POST", headers: { "content-type": "text/xml" }, duplex: "half" };
  expect((await fetch(endpoint, { ...chunked, body: new Blob([large]).stream() })).status).toBe(413);
  await expect(client.Store({ id: 0 })).rejects.toMatchObject({ kind: "transport" });
  expect(await client.Store({ id: 2 })).toEqual({ id: 2 });
});
