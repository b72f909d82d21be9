import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { createClient } from "../../lib/runtime/index.js";
import { compile } from "../../lib/tools/contract.js";
import { startPhp } from "./support/php.js";

const path = (name) => fileURLToPath(new URL(`php/${name}`, import.meta.url));
const [service] = (await compile([path("encoded.wsdl")])).services;
const php = await startPhp(path("encoded.php"));
afterAll(() => php.stop());

const members = [
  { name: "Zoë <&>", age: 30 },
  { name: null, age: 40 },
];

// PHP answers in the version that it is called in.
describe.each(["1.1", "1.2"])("PHP's rpc in SOAP %s", (soapVersion) => {
  const ports = service.ports.map((port) => ({ ...port, soapVersion }));
  const client = createClient({ ...service, ports }, { endpoint: php.url, strictReplies: true });

  test("encoded arrays, with references", async () => {
    const { body, exchange } = await client.repeat.withResponse({ members });
    expect(body).toEqual({ members: [...members, ...members] });
    expect(new TextDecoder().decode(exchange.response.body)).toContain('ref="#ref1"');
    expect(await client.repeat({ members: [] })).toEqual({ members: [] });
  });

  test("references in a literal reply", async () => {
    const [member] = members;
    expect(await client.twins({ member })).toEqual({ first: member, second: member });
  });

  test("a declared fault", async () => {
    const detail = { name: "Kid", age: 9 };
    await expect(client.repeat({ members: [detail] })).rejects.toMatchObject({
      reason: "Too young",
      faultName: "TooYoung",
      detail,
    });
  });
});
