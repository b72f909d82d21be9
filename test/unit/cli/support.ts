import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const MAIN = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));
if (!existsSync(MAIN)) throw new Error("These tests run the built CLI: use `npm run test:unit`.");

export const TILL = fileURLToPath(new URL("fixtures/till.wsdl", import.meta.url));

export const ADD = '<Add xmlns="urn:till"><account>9007199254740993</account><amount>1.50</amount></Add>';

export const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;

/** Runs the built CLI. With `--json`, its whole output must be one JSON value. */
export async function soapstone(args: string[], { input = "", cwd }: { input?: string | Buffer; cwd?: string } = {}) {
  const result = await new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(process.execPath, [MAIN, ...args], { cwd }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    // A command that needs no input may have ended already.
    child.stdin?.on("error", () => {}).end(input);
  });
  return { ...result, json: args.includes("--json") ? JSON.parse(result.stdout) : undefined };
}

/** A server on loopback that records its requests. */
export async function stub(answer: (response: ServerResponse, path: string) => void) {
  const requests: { headers: IncomingHttpHeaders; body: string }[] = [];
  const server = createServer(async (request, response) => {
    requests.push({ headers: request.headers, body: await text(request) });
    answer(response, request.url ?? "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

export const replying = (body: string, status = 200, type = "text/xml") =>
  stub((response) => response.writeHead(status, { "content-type": type }).end(body));
