// Small calls to a server in another process: node-soap, the default client and `nodeTransport`, by turns.
import assert from "node:assert/strict";
import { Agent } from "node:http";
import soap from "soap";
import { compareValues } from "../support/same-data.js";
import { byTurns, QUICK } from "../support/turns.js";
import { entryOf, importFile } from "./load-package.js";

/** A piece of work is this many calls by each caller, so that the callers seldom wait for one another. */
const CALLS = 20;

const { wsdl, folder, endpoint, callers, quick } = JSON.parse(process.argv[2]);
const { createClient, OrdersService } = await importFile(entryOf(folder));
const { nodeTransport } = await importFile(entryOf(folder, "./node"));

const peer = await soap.createClientAsync(wsdl, { endpoint });
const options = { httpAgent: new Agent({ keepAlive: true }), forever: true, proxy: false };
const byDefault = createClient(OrdersService, { endpoint });
const overNode = createClient(OrdersService, { endpoint, transport: nodeTransport() });

const input = await byDefault.Sync({ order: [] });
const sides = [
  async () => (await peer.SyncAsync(input, options))[0],
  () => byDefault.Sync(input),
  () => overNode.Sync(input),
];
for (const call of sides.slice(1)) assert(compareValues(await call(), await sides[0]()) > 0);

async function caller(call) {
  for (let count = 0; count < CALLS; count++) assert.equal((await call()).order.length, input.order.length);
}

const pieces = sides.map((call) => () => Promise.all(Array.from({ length: callers }, () => caller(call))));
const times = await byTurns(pieces, quick ? QUICK : { warmUpMs: 1500, turnMs: 300, rounds: 7 });
console.log(JSON.stringify(times.map((ms) => (CALLS * callers * 1000) / ms)));
process.exit();
