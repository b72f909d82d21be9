import type { Command } from "commander";
import { type ContractFlags, contractCommand, schemaOption, usableContract } from "./support/contract.js";
import { Failure } from "./support/failure.js";
import { printDocument, printJson } from "./support/output.js";

interface Flags extends ContractFlags {
  readonly schema: string[];
}

export function registerConvert(program: Command): void {
  contractCommand(program, "convert", "turn XML into { element, value } in JSON, or that JSON back into XML")
    .argument("<file>", "an XML or JSON file, or - for standard input")
    .addOption(schemaOption())
    .action(convert);
}

async function convert(path: string, flags: Flags): Promise<void> {
  const { decodeJson, inputName, readInput } = await import("./support/input.js");
  const { toJson } = await import("../runtime/codec/json.js");
  const contract = await usableContract(flags.schema, flags);
  const bytes = await readInput(path);
  if (!isJson(path, bytes)) {
    const { element, value } = contract.decode(bytes);
    printJson({ element, value: toJson(value) });
    return;
  }
  const document = decodeJson(bytes, inputName(path));
  if (!isDocument(document)) {
    throw new Failure(
      "usage",
      `${inputName(path)} must hold { "element": "{namespace}local", "value": … }, as convert and sample --element print it.`,
    );
  }
  const xml = contract.encode(contract.fromJson(document));
  if (flags.json) printJson({ xml });
  else printDocument(xml);
}

/** By the first printable ASCII byte, which skips a byte-order mark and the zeros of UTF-16; failing that, by the name. */
function isJson(path: string, bytes: Uint8Array): boolean {
  const first = String.fromCharCode(bytes.find((byte) => byte > 0x20 && byte < 0x7f) ?? 0);
  return "{[".includes(first) || (first !== "<" && /\.json$/i.test(path));
}

function isDocument(json: unknown): json is { element: string; value: unknown } {
  return (
    typeof json === "object" &&
    json !== null &&
    "value" in json &&
    "element" in json &&
    typeof json.element === "string"
  );
}
