import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { entryOf } from "../runners/load-package.js";
import { runNode, succeeded } from "../support/process.js";
import { atLeast, type Part, time } from "../support/report.js";
import { median } from "../support/turns.js";
import { envelope } from "../workloads.js";

const NOW = "2024-03-01T10:00:00.000Z";
const netsuite = (name: string) => `urn:${name}_2023_2.platform.webservices.netsuite.com`;

const CALLS = [
  {
    name: "salesforce-partner",
    service: "SforceService",
    operation: "getServerTimestamp",
    reply: `<getServerTimestampResponse xmlns="urn:partner.soap.sforce.com"><result><timestamp>${NOW}</timestamp></result></getServerTimestampResponse>`,
    member: "result.timestamp",
  },
  {
    name: "netsuite",
    service: "NetSuiteService",
    operation: "getServerTime",
    reply: `<getServerTimeResponse xmlns="${netsuite("messages")}"><getServerTimeResult xmlns="${netsuite("core")}"><status isSuccess="true"/><serverTime>${NOW}</serverTime></getServerTimeResult></getServerTimeResponse>`,
    member: "getServerTimeResult.serverTime",
  },
];

/** Each side is the program that its manual would have a user write. */
export const start: Part = async (bench) => {
  const table = [["Contract", "Soapstone", "node-soap", "Ratio", "Target", "Result"]];
  for (const { name, service, operation, reply, member } of bench.quick ? CALLS.slice(0, 1) : CALLS) {
    const { entry } = bench.bundle(name);
    const bindings = JSON.stringify(pathToFileURL(entryOf(await bench.built(entry))));
    const programs = [
      bench.write(
        "ours.mjs",
        `import { createClient, ${service} } from ${bindings};
        const body = await createClient(${service}, { endpoint: process.argv[2] }).${operation}({});
        console.log(body.${member});`,
      ),
      bench.write(
        "theirs.cjs",
        `require("soap").createClientAsync(${JSON.stringify(entry[0])}, { endpoint: process.argv[2] })
          .then((client) => client.${operation}Async({}))
          .then(([body]) => console.log(body.${member}));`,
      ),
    ];
    const times: number[][] = [[], []];
    await bench.serving(envelope(reply), async (endpoint) => {
      for (let round = 0; round <= (bench.quick ? 1 : 7); round++) {
        for (const [side, program] of programs.entries()) {
          const { stdout, firstOutputMs } = succeeded(await runNode([program, endpoint]), `The first call of ${name}`);
          assert.equal(stdout.trim(), NOW);
          if (round > 0) times[side].push(firstOutputMs);
        }
      }
    });
    const [ours, theirs] = times.map(median);
    table.push([name, time(ours), time(theirs), ...atLeast(theirs / ours, 3)]);
  }
  return table;
};
