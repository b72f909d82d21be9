import type { Command } from "commander";
import type { Change } from "../tools/diff/model.js";
import { describeRename, IMPACT_WORDS, summariseChanges } from "../tools/diff/wording.js";
import { type ContractFlags, collect, contractCommand, usableContract } from "./support/contract.js";
import { EXIT, Failure } from "./support/failure.js";
import { printJson, printLines } from "./support/output.js";

const MAX_OPERATIONS = 6;

interface DiffFlags extends ContractFlags {
  readonly matchNamespaces: boolean;
  readonly namespace?: readonly string[];
  readonly strictReplies?: boolean;
}

export function registerDiff(program: Command): void {
  contractCommand(program, "diff", "compare two versions of a contract; exits with 1 on a breaking change")
    .argument("<old>", "a file, folder, zip or URL")
    .argument("<new>", "likewise")
    .option("--namespace <old=new>", "compare these two namespaces with each other; may be repeated", collect)
    .option("--no-match-namespaces", "keep apart namespaces that differ only by a version")
    .option("--strict-replies", "judge for clients that validate replies, which any addition breaks")
    .action(run);
}

async function run(oldInput: string, newInput: string, flags: DiffFlags): Promise<void> {
  const { diff } = await import("../tools/diff/diff.js");
  const namespaces = Object.fromEntries((flags.namespace ?? []).map(namespacePair));
  const load = (input: string, version: string): ReturnType<typeof usableContract> =>
    usableContract([input], flags).catch((error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      throw new Failure(error.kind, error.message.replace("The contract", `The ${version} contract`), error.details);
    });
  const comparison = diff(await load(oldInput, "old"), await load(newInput, "new"), {
    namespaces,
    matchNamespaces: flags.matchNamespaces,
    strictReplies: flags.strictReplies ?? false,
  });
  if (comparison.breaking) process.exitCode = EXIT.no;
  if (flags.json) printJson(comparison);
  else printLines([...comparison.changes.flatMap(describe), `${summariseChanges(comparison.changes)}.`]);
}

function namespacePair(text: string): [string, string] {
  // A namespace may hold "=" itself, so the one before a URI's scheme is preferred.
  const at = /=(?=[a-z][\w+.-]*:)/i.exec(text)?.index ?? text.indexOf("=");
  if (at < 0) throw new Failure("usage", `--namespace takes OLD=NEW, and "${text}" has no "=".`);
  return [text.slice(0, at), text.slice(at + 1)];
}

function describe(change: Change): string[] {
  const { subject, message, breaking, request, reply, renames, operations } = change;
  const source = change.newSource ?? change.oldSource;
  const names = [...new Set(operations.map(({ operation }) => operation))];
  const more = names.length > MAX_OPERATIONS ? ` and ${names.length - MAX_OPERATIONS} more` : "";
  const details = [
    `Requests: ${IMPACT_WORDS[request]}. Replies: ${IMPACT_WORDS[reply]}.`,
    renames.length > 0 && `In the code: ${renames.map(describeRename).join("; ")}`,
    names.length > 0 && `Operations: ${names.slice(0, MAX_OPERATIONS).join(", ")}${more}`,
    source && `At ${source.file}:${source.line}:${source.column} (${change.newSource ? "new" : "old"})`,
  ];
  const heading = `${breaking ? "BREAKING" : "safe    "}  ${subject}: ${message}`;
  return [heading, ...details.flatMap((line) => (line ? `          ${line}` : [])), ""];
}
