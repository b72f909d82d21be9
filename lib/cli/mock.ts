import { createServer } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import type { Command } from "commander";
import type { Handler } from "../runtime/soap/server/types.js";
import type { Contract } from "../tools/contract.js";
import type { MockExchange } from "../tools/mock/record.js";
import type { MockRule } from "../tools/mock/rules.js";
import { parsePort } from "./serve.js";
import { type ContractFlags, contractCommand, usableContract } from "./support/contract.js";
import { Failure } from "./support/failure.js";
import { printJson, printLines, printNotes } from "./support/output.js";
import { parseHttpUrl } from "./support/transport-flags.js";

interface Flags extends ContractFlags {
  readonly port: number;
  readonly host: string;
  readonly rules?: string;
  readonly forward?: string;
  readonly record?: string;
}

export function registerMock(program: Command): void {
  contractCommand(program, "mock", "run a mock service: SOAP on /, its WSDL on /?wsdl")
    .argument("<contract>", "a file, folder, zip or URL")
    .option("--port <number>", "0 takes a free port", parsePort, 8080)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--rules <file>", "rules in JSON; without one that matches, the answer is a sample")
    .option("--forward <url>", "pass what no rule answers to the real service", parseHttpUrl)
    .option("--record <file>", "with --forward: add a rule for each exchange to this rules file")
    .action(mock);
}

async function mock(input: string, flags: Flags): Promise<void> {
  const { forward, record, host } = flags;
  if (record !== undefined && forward === undefined) {
    throw new Failure("usage", "--record needs --forward URL, the real service to record.");
  }
  const { createMock } = await import("../tools/mock/create-mock.js");
  const { nodeTransport } = await import("../runtime/node/transport.js");
  const { transportSettings } = await import("./support/transport.js");
  const { openRecording, readRulesFile } = await import("./support/rules-file.js");
  const contract: Contract = await usableContract([input], flags);
  const rules: MockRule[] = flags.rules === undefined ? [] : await readRulesFile(contract, flags.rules);
  const keep = record === undefined ? undefined : await openRecording(contract, record);
  const handler = createMock(contract, {
    rules,
    forward,
    transport: nodeTransport(await transportSettings(flags)),
    timeoutMs: flags.timeout,
    onExchange(exchange) {
      printNotes([logLine(exchange)]);
      if (exchange.answeredBy === "service") keep?.(exchange);
    },
  });
  const port = await listen(forward === undefined ? handler : withoutBrowsers(handler), host, flags.port);
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  const url = `http://${name}:${port}/`;
  if (flags.json) printJson({ url, wsdl: `${url}?wsdl` });
  else printLines([`The mock is running at ${url}`, `Its WSDL is at ${url}?wsdl`]);
}

/** Any web page can post to a local port, and a forwarded request goes out with the user's credentials. */
function withoutBrowsers(handler: Handler): Handler {
  return async (request) =>
    request.headers.has("origin")
      ? new Response("A mock that forwards takes no requests from web pages.", { status: 403 })
      : handler(request);
}

async function listen(handler: Handler, host: string, port: number): Promise<number> {
  const { toNodeListener } = await import("../runtime/node/listener.js");
  const server = createServer(toNodeListener(handler));
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ code, message }: NodeJS.ErrnoException) => {
      const reason = code === "EADDRINUSE" ? "it is in use" : message;
      reject(
        new Failure("usage", `Cannot listen on ${host} port ${port}: ${reason}. Choose another with --port or --host.`),
      );
    });
    server.listen(port, host, resolve);
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}

function logLine({ operation = "(no operation)", response, answeredBy, rule, durationMs }: MockExchange): string {
  const source = { sample: "sample", rule: rule ?? "broken rule", service: "forwarded", refusal: "refused" }[
    answeredBy
  ];
  const fault = response.decoded?.fault?.reason.split("\n")[0];
  return `${response.status} ${operation}, ${source}, ${durationMs} ms${fault ? `: ${fault}` : ""}`;
}
