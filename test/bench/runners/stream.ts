// Streams the orders of one long reply through a generated package, and checks that each comes in its turn.
import assert from "node:assert/strict";
import { order } from "../workloads.js";
import { entryOf, importFile } from "./load-package.js";

const { folder, endpoint, overNode, bytes } = JSON.parse(process.argv[2]);
const { createClient, streamReply, OrdersService } = await importFile(entryOf(folder));
const transport = overNode ? (await importFile(entryOf(folder, "./node"))).nodeTransport() : undefined;

const start = performance.now();
const stream = streamReply(createClient(OrdersService, { endpoint, transport }).Sync, { order: [] }, "order");
let items = 0;
for await (const { number, customer } of stream)
  assert(number === items++ && customer === `Customer ${number} Limited`);
const { warnings, readWhole } = await stream.response();
const ms = performance.now() - start;
const peakBytes = globalThis.peakBytes();

assert.deepEqual([warnings, readWhole], [[], undefined]);
let length = 0;
for (let index = 0; index < items; index++) length += order(index).length;
assert(length >= bytes, "Some orders are missing.");
console.log(JSON.stringify({ items, ms, peakBytes }));
process.exit();
