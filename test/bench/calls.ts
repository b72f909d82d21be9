// Compares small calls a second with node-soap's, against a canned reply on loopback: `npx tsx test/bench/calls.ts`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent } from "node:http";
import { fileURLToPath } from "node:url";
import { createClientAsync } from "soap";
import { compile, createClient } from "../../lib/index.js";
import { nodeTransport } from "../../lib/runtime/node/index.js";

const ROUNDS = 7;
const CALLS = 1000;
const WSDL = fileURLToPath(new URL("../unit/runtime/soap/depot.wsdl", import.meta.url));
const REPLY = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><Stored xmlns="urn:depot"><id>7</id></Stored></e:Body></e:Envelope>`;
const SERVER = `const server = require("node:http").createServer((request, response) =>
  request.resume().on("end", () => response.setHeader("content-type", "text/xml").end(process.argv[1])),
).listen(0, "127.0.0.1", () => console.log(String(server.address().port)));`;

const server = spawn(process.execPath, ["-e", SERVER, REPLY]);
try {
  const endpoint = `http://127.0.0.1:${Number(await once(server.stdout, "data"))}/`;
  const [service] = (await compile([WSDL])).services;
  const overNode = createClient(service, { endpoint, transport: nodeTransport() });
  const overFetch = createClient(service, { endpoint });
  const theirs = (await createClientAsync(WSDL, { endpoint })).DepotService.Depot11;
  const options = { httpAgent: new Agent({ keepAlive: true }), forever: true, proxy: false };
  const callers = {
    "node-soap": () =>
      new Promise((resolve, reject) => {
        theirs.Store({ id: 7 }, (error, result) => (error ? reject(error) : resolve(result)), options);
      }),
    fetch: () => overFetch.Store({ id: 7 }),
    nodeTransport: () => overNode.Store({ id: 7 }),
  };
  const rates = Object.fromEntries(Object.keys(callers).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, call] of Object.entries(callers)) {
      const started = performance.now();
      for (let count = 0; count < CALLS; count++) {
        if (Number((await call()).id) !== 7) throw new Error(`${name} read the reply wrongly.`);
      }
      rates[name].push((CALLS * 1000) / (performance.now() - started));
    }
  }
  const median = (name) => rates[name].toSorted((a, b) => a - b)[ROUNDS >> 1];
  for (const name of Object.keys(callers)) {
    console.log(`${name}: ${Math.round(median(name))} calls/s, ${(median(name) / median("node-soap")).toFixed(1)}x`);
  }
} finally {
  server.kill();
}
