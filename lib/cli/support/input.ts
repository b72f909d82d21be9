import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeXmlBytes, XmlEncodingError } from "../../runtime/xml/charset.js";
import { Failure } from "./failure.js";
import { parseExactJson } from "./json.js";
import { printNotes } from "./output.js";

const READ_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist",
  EISDIR: "is a folder, where a file is wanted",
  EACCES: "may not be read: check its permissions",
};

let standardInputTaken = false;

export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  if (path === "-") {
    if (standardInputTaken) throw new Failure("usage", "Standard input (-) can stand for one input only.");
    standardInputTaken = true;
    return buffer(process.stdin);
  }
  return readFile(path).catch(({ code = "" }: NodeJS.ErrnoException) => {
    throw new Failure("usage", `${path} ${READ_ERRORS[code] ?? `cannot be read (${code})`}.`);
  });
}

/** Also with a byte-order mark or in UTF-16, as PowerShell saves it. */
export function decodeJson(bytes: Uint8Array, name: string): unknown {
  try {
    const { text, warning } = decodeXmlBytes(bytes);
    if (warning)
      printNotes([
        `warning: ${name} is not valid UTF-8, and was read as windows-1252. If letters look wrong, save it as UTF-8.`,
      ]);
    return parseExactJson(text, name);
  } catch (error) {
    throw error instanceof XmlEncodingError ? new Failure("usage", `${name}: ${error.message}`) : error;
  }
}

/** The value of an option that takes JSON, `@file`, or `-` for standard input. */
export async function readJsonOption(option: string, value: string): Promise<unknown> {
  if (value !== "-" && !value.startsWith("@")) return parseExactJson(value, option);
  const path = value.replace(/^@/, "");
  return decodeJson(await readInput(path), inputName(path));
}
