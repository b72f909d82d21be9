import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { Diagnostic } from "../../compiler/diagnostic.js";
import { isTypeScriptPath, wsdlFromTypeScript } from "../../tools/authoring/typescript/from-typescript.js";
import { AuthoringError } from "../../tools/authoring/wsdl/result.js";
import type { Sources } from "../storage/revisions.js";
import { sourceOf } from "../workers/jobs/gather.js";
import { wsdlPath } from "./written-wsdl.js";

/** Stored in projects: a WSDL with this line follows their TypeScript. */
const MARK =
  "<!-- Written from this project's TypeScript each time that is saved. To edit the WSDL instead, remove this line. -->";

function typeScriptOf({ files }: Sources): SourceFile[] {
  return files.filter(({ path }) => isTypeScriptPath(path));
}

function isMarked({ bytes }: SourceFile): boolean {
  return new TextDecoder().decode(bytes.subarray(0, 400)).includes(MARK);
}

/**
 * Adds a WSDL to sources that are TypeScript alone, and writes a marked one again. It is for workers.
 * @throws AuthoringError
 */
export async function followTypeScript(sources: Sources): Promise<Sources> {
  const inputs = typeScriptOf(sources);
  const marked = inputs.length > 0 ? sources.files.find(isMarked) : undefined;
  const isContract = (file: SourceFile): boolean => /\.(wsdl|xsd)$/i.test(file.path) || sourceOf(file).kind !== "other";
  if (inputs.length === 0 || (!marked && sources.files.some(isContract))) return sources;
  const { name, wsdl } = await wsdlFromTypeScript(inputs);
  const file = {
    path: marked?.path ?? wsdlPath(name, sources.files),
    bytes: new TextEncoder().encode(wsdl.replace("\n", `\n${MARK}\n`)),
  };
  return { ...sources, files: [...sources.files.filter((other) => other !== marked), file] };
}

/** What the TypeScript behind a marked WSDL has to say, so that it is among the project's problems. */
export async function typeScriptWarnings(sources: Sources): Promise<readonly Diagnostic[]> {
  const inputs = typeScriptOf(sources);
  if (inputs.length === 0 || !sources.files.some(isMarked)) return [];
  return wsdlFromTypeScript(inputs).then(
    ({ diagnostics }) => diagnostics,
    (error: unknown) => {
      // The WSDL that was last written still stands.
      if (error instanceof AuthoringError) return [];
      throw error;
    },
  );
}

export function changesTypeScript(before: Sources, after: Sources): boolean {
  const [old, current] = [typeScriptOf(before), typeScriptOf(after)];
  const isKept = (file: SourceFile): boolean =>
    old.some(({ path, bytes }) => path === file.path && Buffer.compare(bytes, file.bytes) === 0);
  return old.length !== current.length || !current.every(isKept);
}
