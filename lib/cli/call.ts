import type { Command } from "commander";
import type { Exchange } from "../runtime/index.js";
import type { CallOutcome } from "../tools/call.js";
import { type ContractFlags, contractCommand, usableContract } from "./support/contract.js";
import { formatDataSets } from "./support/data-sets.js";
import { EXIT, Failure, reportFailure, statusOf } from "./support/failure.js";
import { formatProblem, printJson, printNotes } from "./support/output.js";
import { addSecurityFlags, type SecurityFlags } from "./support/security-flags.js";
import { parseHttpUrl } from "./support/transport-flags.js";

interface Flags extends ContractFlags, SecurityFlags {
  readonly data: string;
  readonly soapHeaders?: string;
  readonly endpoint?: string;
  readonly service?: string;
  readonly portName?: string;
  readonly validate: boolean;
  readonly strict?: boolean;
  readonly verbose?: boolean;
}

export function registerCall(program: Command): void {
  addSecurityFlags(contractCommand(program, "call", "call an operation and print its result"))
    .argument("<contract>", "a file, folder, zip or URL")
    .argument("<operation>", "its name, as inspect lists it")
    .option("-d, --data <json>", "the input: JSON, @file, or - for standard input", "{}")
    .option("--soap-headers <json>", "SOAP headers by element name: JSON or @file")
    .option("--endpoint <url>", "in place of the contract's address", parseHttpUrl)
    .option("--service <name>", "by default the first that has the operation")
    .option("--port-name <name>", "by default the first that has the operation")
    .option("--no-validate", "send a request that breaks the schema's rules")
    .option("--strict", "fail on a reply that strays from the schema")
    .option("-v, --verbose", "print the HTTP request and reply on standard error")
    .action(call);
}

async function call(input: string, operation: string, flags: Flags): Promise<void> {
  const { readJsonOption } = await import("./support/input.js");
  const { callOperation } = await import("../tools/call.js");
  const { nodeTransport } = await import("../runtime/node/transport.js");
  const { transportSettings } = await import("./support/transport.js");
  const transport = nodeTransport(await transportSettings(flags));
  const { securityHooks } = await import("./support/security.js");
  const envelopeHooks = await securityHooks(flags);
  const { service, portName: port, endpoint, header: headers, timeout: timeoutMs } = flags;
  const data = await readJsonOption("--data", flags.data);
  const soapHeaders =
    flags.soapHeaders === undefined ? undefined : await readJsonOption("--soap-headers", flags.soapHeaders);
  const { outcome, exchange } = await callOperation(
    await usableContract([input], flags),
    { operation, service, port, data, soapHeaders },
    {
      endpoint,
      transport,
      envelopeHooks,
      headers,
      timeoutMs,
      validateRequest: flags.validate,
      strictReplies: flags.strict,
    },
  );
  if (flags.verbose && exchange) printNotes(describeExchange(exchange));
  process.exitCode = "error" in outcome ? statusOf(outcome.error.kind) : "fault" in outcome ? EXIT.no : EXIT.fine;
  if (flags.json) printJson(outcome);
  else printOutcome(outcome);
}

function printOutcome(outcome: CallOutcome): void {
  if ("error" in outcome) {
    const { kind, message, issues = [] } = outcome.error;
    reportFailure(new Failure(kind, message, { issues }), false);
  } else if ("fault" in outcome) {
    const { code, reason, name, detail } = outcome.fault;
    const details = detail === undefined ? [] : [JSON.stringify(detail, undefined, 2)];
    printNotes([
      `The service answered with a fault${name ? ` (${name})` : ""}: ${reason}`,
      `Code: ${code}`,
      ...details,
    ]);
  } else {
    printNotes(outcome.warnings.map((warning) => `warning: ${formatProblem(warning)}`));
    if (Object.keys(outcome.headers ?? {}).length > 0)
      printNotes([`SOAP headers: ${JSON.stringify(outcome.headers, undefined, 2)}`]);
    printJson(outcome.body);
    printNotes(formatDataSets(outcome.dataSets));
  }
}

function describeExchange({ request, response, durationMs }: Exchange): string[] {
  const message = (
    mark: string,
    start: string,
    { headers, body }: { headers: Record<string, string>; body?: Uint8Array },
  ): string[] => [
    `${mark} ${start}`,
    ...Object.entries(headers).map(
      ([name, value]) => `${mark} ${name}: ${/authorization/i.test(name) ? "(hidden)" : value}`,
    ),
    new TextDecoder().decode(body).replaceAll("\r\n", "\n"),
  ];
  return [
    ...message(">", `${request.method} ${request.url}`, request),
    ...(response
      ? message("<", `${response.status} ${response.statusText} (${Math.round(durationMs)} ms)`, response)
      : []),
  ];
}
