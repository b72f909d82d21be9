import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { complex, contractOf, element, sequence, wsdl } from "./support.js";

const PROGRAM = `
import * as v1 from "./v1/src/index.js";
import * as v2 from "./v2/src/index.js";
export { v1, v2 };

export async function fetchBoth(fetch: typeof globalThis.fetch): Promise<[string, bigint]> {
  const first: v1.T = await v1.createClient(v1.Shop, { fetch }).Fetch("x");
  const second: v2.T = await v2.createClient(v2.Shop, { fetch }).Fetch("x");
  return [first.a, second.a];
}

export function reasonOf(error: unknown): string | undefined {
  return error instanceof v2.SoapFault ? error.reason : undefined;
}`;

const replying =
  (body: string, status = 200) =>
  async () =>
    new Response(
      `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`,
      {
        status,
        headers: { "content-type": "text/xml" },
      },
    );

test("bindings for two versions live in one program, and each knows the other's errors", async () => {
  const versions = { v1: wsdl(), v2: wsdl(complex(sequence(element("a", "", "long")))) };
  const folder = new GeneratedPackage([["main.ts", PROGRAM]]);
  onTestFinished(() => folder.remove());
  for (const [name, text] of Object.entries(versions)) {
    for (const [path, content] of (await contractOf(text)).generate()) folder.write(`${name}/${path}`, content);
  }
  folder.write("package.json", '{ "type": "module" }');
  const compilerOptions = { noEmit: true, rootDir: "." };
  folder.write(
    "tsconfig.json",
    JSON.stringify({ extends: "./v1/tsconfig.json", compilerOptions, include: ["main.ts"] }),
  );
  expect(await folder.tsc()).toEqual([]);
  const outfile = join(folder.folder, "out.mjs");
  await build({ entryPoints: [join(folder.folder, "main.ts")], bundle: true, minify: true, format: "esm", outfile });
  const { v1, v2, fetchBoth, reasonOf } = await import(/* @vite-ignore */ pathToFileURL(outfile).href);

  const fetch = replying('<Out xmlns="urn:t"><a>7</a></Out>');
  expect(await fetchBoth(fetch)).toEqual(["7", 7n]);
  expect(await v1.createClient(v2.Shop, { fetch }).Fetch("x")).toEqual({ a: 7n });

  expect(v1.SoapFault).not.toBe(v2.SoapFault);
  const classes = ["SoapFault", "TransportError", "ValidationError", "TimeoutError", "SoapstoneError"];
  for (const [own, other] of [
    [v1, v2],
    [v2, v1],
  ]) {
    const failure = (answer, input = "x") =>
      own
        .createClient(own.Shop, { fetch: answer })
        .Fetch(input)
        .catch((error) => error);
    const known = (error) => classes.filter((name) => error instanceof other[name]);
    const fault = await failure(
      replying("<s:Fault><faultcode>s:Server</faultcode><faultstring>No</faultstring></s:Fault>", 500),
    );
    expect([known(fault), reasonOf(fault)]).toEqual([["SoapFault", "SoapstoneError"], "No"]);
    expect(known(await failure(async () => new Response("Gone", { status: 502 })))).toEqual([
      "TransportError",
      "SoapstoneError",
    ]);
    expect(known(await failure(fetch, {}))).toEqual(["ValidationError", "SoapstoneError"]);
    expect([new Error("x"), { kind: "fault" }, null, Object.create(null)].flatMap(known)).toEqual([]);
    class Mine extends other.SoapFault {}
    expect([fault instanceof Mine, new Mine({ code: "c", reason: "r" }) instanceof own.SoapFault]).toEqual([
      false,
      true,
    ]);
  }
}, 120_000);
