import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { foldPath, safePath, uniquePath } from "../../compiler/bundle/paths.js";
import { AuthoringError } from "../../tools/authoring/wsdl/result.js";
import { Problem } from "../problem.js";

export function wsdlPath(name: string, files: readonly SourceFile[]): string {
  const taken = new Set(files.map(({ path }) => foldPath(path.split("/")[0] ?? "")));
  return uniquePath(safePath(`${name}.wsdl`), (path) => taken.has(foldPath(path)));
}

export function refuseAuthoring(error: unknown): never {
  if (!(error instanceof AuthoringError)) throw error;
  const diagnostics = error.diagnostics.filter(({ severity }) => severity === "error");
  const detail =
    diagnostics.length > 1
      ? `No WSDL can be written until these ${diagnostics.length} errors are mended.`
      : error.message;
  throw new Problem(422, diagnostics[0]?.code ?? error.kind, detail, { diagnostics });
}
