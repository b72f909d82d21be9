import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, createClient, createMock, ruleFromExchange } from "../../lib/index.js";
import { sampleReply } from "../../lib/tools/mock/answers.js";

const CORPUS = join(process.env.SOAPSTONE_SHARED ?? "../shared", "corpus");
const bundles = JSON.parse(readFileSync(join(CORPUS, "manifest.json"), "utf8"));
/** How many operations of each port also get a replay and a fault. Each of those needs a mock of its own. */
const WITH_RULES = 20;

/** Calls one operation on the contract's mock, in memory, so that nothing leaves the process. */
async function call(contract, service, method, port, { name, key = name, input, output, faults = [] }) {
  const request = sampleReply(contract.schema, input);
  const exchanges = [];
  const send = (rules) => {
    const mock = createMock(contract, { rules, onExchange: (exchange) => exchanges.push(exchange) });
    const fetch = (url, init) => mock(new Request(url, init));
    const options = { port: port.name, endpoint: "http://127.0.0.1:9/", fetch, strictReplies: true };
    return method.withResponse(request.body, { ...options, soapHeaders: request.headers });
  };

  const reply = await send([]);
  expect(exchanges[0]).toMatchObject({ operation: key, answeredBy: "sample" });
  if (output) {
    const { body, headers } = sampleReply(contract.schema, output);
    expect(reply.body).toEqual(body);
    expect(reply.headers).toMatchObject(headers);
  } else expect(reply.body).toBeUndefined();

  if (port.operations.findIndex((operation) => operation.name === name) >= WITH_RULES) return;

  // What was recorded must match its own request. Masks may take the reply outside its schema.
  await send([ruleFromExchange(contract, exchanges[0])]).catch((error) => expect(error.direction).toBe("reply"));
  expect(exchanges[1].rule).toBe("Rule 1");

  for (const { name } of faults.slice(-1)) {
    const rule = { operation: key, service: service.id, fault: { name } };
    await expect(send([rule])).rejects.toMatchObject({ faultName: name, warnings: [] });
  }
}

let count = 0;

test.each(bundles.filter(({ entry }) => !entry.every((path) => path.endsWith(".xsd"))))(
  "every SOAP operation of $name completes a sample call to its own mock, and the first ones a replay and a declared fault",
  async ({ name, entry }) => {
    const contract = await compile(entry.map((path) => join(CORPUS, name, path)));
    const failures = [];
    for (const service of contract.services) {
      const client = createClient(service);
      for (const port of service.ports) {
        for (const operation of port.operations) {
          count++;
          await call(contract, service, client[operation.key ?? operation.name], port, operation).catch((error) => {
            failures.push(`${port.name} ${operation.name}: ${error.message}`);
          });
        }
      }
    }
    expect(failures).toEqual([]);
  },
);

test("the corpus was there to call", () => {
  console.log(`${count} operations`);
  expect(count).toBeGreaterThan(1000);
});
