import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { alternatives } from "../../runtime/codec/wording.js";
import { nodeTransport } from "../../runtime/node/transport.js";
import { type ChecksFile, embeddedFiles, readChecksFile } from "../../server/checks/file.js";
import { type Host, runCheck } from "../../server/checks/run-check.js";
import { runChecks } from "../../server/checks/run-checks.js";
import type { Variables } from "../../server/keep/references.js";
import { describeExchange, describeFailure, describeSummary } from "../../tools/checks/describe.js";
import { junitReport } from "../../tools/checks/junit.js";
import { type CheckResult, summarise } from "../../tools/checks/model.js";
import type { Contract } from "../../tools/contract.js";
import type { TestFlags } from "../test.js";
import { usableContract } from "./contract.js";
import { environmentSecrets } from "./environment-secrets.js";
import { EXIT, Failure, statusOf } from "./failure.js";
import { decodeJson, inputName, readInput } from "./input.js";
import { printJson, printLines } from "./output.js";

const MARKS = { passed: "pass ", failed: "FAIL ", error: "ERROR", skipped: "skip " };

export async function runFile(path: string, flags: TestFlags): Promise<void> {
  const name = inputName(path);
  const file = readChecksFile(decodeJson(await readInput(path), name), name);
  if (file.checks.length === 0) throw new Failure("usage", `${name} has no checks. Add some, and export it again.`);
  const variables = { ...environmentOf(file, flags.env), ...flags.var };
  const contract = await contractOf(file, path, flags);
  const { endpoint, junit } = flags;
  if (junit !== undefined && resolve(junit) === resolve(path))
    throw new Failure("usage", "--junit names the file of checks itself. Give another path.");
  // Before any call, so that a wrong path costs no run and an old report cannot pass for this one.
  if (junit !== undefined) await writeReport(junit, "");

  const checks = file.checks.map((check) => (endpoint ? { ...check, request: { ...check.request, endpoint } } : check));
  const host: Host = {
    connect: (_, settings) => nodeTransport({ ...settings, keepAlive: false }),
    address: (address) => address,
    ...environmentSecrets(process.env),
  };
  const startedAt = new Date();
  const results: CheckResult[] = [];
  for await (const { result } of runChecks(checks, variables, (input) => runCheck(contract, input, host))) {
    const { outcome: _, missingSecrets: __, request, response, ...brief } = result;
    results.push(
      result.status === "passed" ? brief : { ...brief, ...(request && { request }), ...(response && { response }) },
    );
    if (!flags.json) printLines(linesOf(result, flags));
  }

  const summary = summarise(results);
  if (junit !== undefined) await writeReport(junit, junitReport(file.name, results, startedAt));
  if (flags.json) printJson({ name: file.name, summary, checks: results });
  else printLines(["", describeSummary(summary)]);
  const statuses = results.map(exitStatusOf);
  process.exitCode = [EXIT.unusable, EXIT.unreachable, EXIT.no].find((each) => statuses.includes(each)) ?? EXIT.fine;
}

function exitStatusOf({ status, error }: CheckResult): number {
  return status === "error" && error ? statusOf(error.kind) : status === "passed" ? EXIT.fine : EXIT.no;
}

/** None is chosen unasked: the only one may be production. */
function environmentOf({ environments }: ChecksFile, name: string | undefined): Variables {
  if (name === undefined) return {};
  const [found, namesake] = environments.filter((each) => each.name === name);
  if (namesake) throw new Failure("usage", `The file has several environments called "${name}". Rename one.`);
  if (found) return found.variables;
  const names = environments.map((each) => `"${each.name}"`);
  const remedy = names.length > 0 ? `Choose from ${alternatives(names)}.` : "Give variables with --var.";
  throw new Failure("usage", `The file has no environment "${name}". ${remedy}`);
}

function contractOf({ contract }: ChecksFile, path: string, flags: TestFlags): Promise<Contract> {
  const options = { fetchImports: flags.fetchImports ?? false };
  if (flags.contract) return usableContract(flags.contract, options);
  if ("files" in contract) return usableContract(embeddedFiles(contract), options, contract.entries);
  const { location, entries } = contract;
  return usableContract(
    [/^https?:\/\//i.test(location) ? location : resolve(dirname(path), location)],
    options,
    entries,
  );
}

/** What follows a check's line is indented, so that no reply can pass for a result. */
function linesOf(result: CheckResult, { verbose }: TestFlags): string[] {
  const { name, status, durationMs, response } = result;
  const details = status === "passed" ? [] : [...describeFailure(result), ...(verbose ? describeExchange(result) : [])];
  return [
    `${MARKS[status]} ${name.replace(/\s+/g, " ")}${response ? ` (${Math.ceil(durationMs)} ms)` : ""}`,
    ...details.flatMap((text) => text.split("\n")).map((line) => `    | ${line}`),
  ];
}

async function writeReport(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new Failure(
      "usage",
      `--junit ${path} cannot be written (${(error as NodeJS.ErrnoException).code}). Give a file's path.`,
    );
  }
}
