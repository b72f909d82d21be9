import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { depot } from "./support.js";

const MISUSES = `
import { createClient, DepotService, SoapFault } from "./index.js";
const client = createClient(DepotService);
await client.Notify();
await client.find$2({ id: 1 });
// @ts-expect-error: a required input
await client.Store();
// @ts-expect-error: the wrong type
await client.Store({ id: "1" });
// @ts-expect-error: not this operation's header
await client.Login({ password: "" }, { soapHeaders: { Session: { token: "" } } });
// @ts-expect-error: no operation's header
createClient(DepotService, { soapHeaders: { Sesion: { token: "" } } });
declare const error: unknown;
// @ts-expect-error: no such fault
client.Store.isFault(error, "Empty");
// @ts-expect-error: the other fault's detail
if (client.Store.isFault(error, "Closed")) error.detail.free;
// @ts-expect-error: unknown until narrowed
if (error instanceof SoapFault) error.detail.free;
if (client.Store.isFault(error) && error.faultName === "Full") error.detail.free satisfies bigint;
if (error instanceof SoapFault && client.Store.isFault(error, "Full")) error.detail.free satisfies bigint;
`;

test("the manual's examples compile against a generated package, and misuses do not", async () => {
  const generated = new GeneratedPackage(depot.generate());
  onTestFinished(() => generated.remove());
  const manual = readFileSync(new URL("../../../../docs/client.md", import.meta.url), "utf8");
  const examples = Array.from(manual.matchAll(/```ts\r?\n([\s\S]*?)```/g), ([, code]) => code);
  expect(examples.length).toBeGreaterThan(3);
  generated.write("src/manual.ts", examples.join("\n").replaceAll("./src/index.js", "./index.js"));
  generated.write("src/misuses.ts", MISUSES);
  expect(await generated.tsc("--noEmit")).toEqual([]);
});
