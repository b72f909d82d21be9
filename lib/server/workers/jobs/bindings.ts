import { unzipSync } from "fflate";
import { verifyPackage } from "../../../compiler/emit/verify.js";
import { zipPackage } from "../../../compiler/emit/zip.js";
import type { Contract } from "../../../tools/contract.js";
import type { BindingOptions } from "../../api/options.js";
import type { FileListing, FileText, GeneratedList, TypeCheckView } from "../../api/views.js";
import { Problem } from "../../problem.js";
import { withOptions } from "./options.js";
import { displayText } from "./text.js";

const MAX_TYPE_ERRORS = 100;

/** The zip is the one stored form of the package, so what is shown and checked is what is downloaded. */
export function generate(contract: Contract, options: BindingOptions | null): Uint8Array {
  return zipPackage(withOptions(() => contract.generate(options ?? {}), " Mend them in the project's Settings."));
}

export function listGenerated(zip: Uint8Array): GeneratedList {
  const files: FileListing[] = [];
  unzipSync(zip, {
    filter({ name, originalSize }): boolean {
      files.push({ path: name, size: originalSize });
      return false;
    },
  });
  return { files };
}

export function generatedFile({ zip, path }: { zip: Uint8Array; path: string }): FileText {
  const [bytes] = Object.values(unzipSync(zip, { filter: ({ name }) => name === path }));
  if (!bytes) throw new Problem(404, "unknown-file", `The bindings have no file ${path}. Ask for their list of files.`);
  return { path, text: path.startsWith("contract/") ? displayText({ bytes }) : new TextDecoder().decode(bytes) };
}

export async function typeCheck(zip: Uint8Array): Promise<TypeCheckView> {
  const start = performance.now();
  const sources = Object.entries(unzipSync(zip, { filter: ({ name }) => name.startsWith("src/") }));
  const diagnostics = await verifyPackage(
    new Map(sources.map(([path, bytes]) => [path, new TextDecoder().decode(bytes)])),
  );
  return {
    status: diagnostics.length === 0 ? "passed" : "failed",
    durationMs: Math.round(performance.now() - start),
    diagnostics: diagnostics.slice(0, MAX_TYPE_ERRORS),
  };
}
