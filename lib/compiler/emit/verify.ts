import type { Diagnostic } from "../diagnostic.js";
import type { PackageFiles } from "./emit-package.js";
import { COMPILER_OPTIONS } from "./package/manifests.js";
import { needsNode } from "./package/runtime-source.js";
import { FORMS_PATH } from "./style.js";

const MODULE_NOT_FOUND = 2307;

/** Type-checks a package's sources in memory. The Node-only entries are left out: their dependencies are not there. */
export async function verifyPackage(files: PackageFiles): Promise<Diagnostic[]> {
  // Loading ts-morph takes longer than emitting most packages.
  const { Project, ts } = await import("ts-morph");
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, types: [], noEmit: true }, "/");
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions: options });
  project.getFileSystem().writeFileSync("/package.json", '{ "type": "module" }');
  for (const [path, text] of files) {
    if (typeof text === "string" && /^src\/.*\.ts$/.test(path) && !needsNode(path)) {
      project.createSourceFile(`/${path}`, text);
    }
  }
  // The user's converters and validators are not among the files: the package's own build checks them.
  const found = ts
    .getPreEmitDiagnostics(project.getProgram().compilerObject)
    .filter(({ file, code }) => !(code === MODULE_NOT_FOUND && file?.fileName === `/${FORMS_PATH}`));
  return found.map(({ file, start, code, messageText }) => {
    const place = file?.getLineAndCharacterOfPosition(start ?? 0);
    return {
      severity: "error",
      code: "type-check",
      message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
      file: file?.fileName.slice(1) ?? "tsconfig.json",
      line: (place?.line ?? 0) + 1,
      column: (place?.character ?? 0) + 1,
    };
  });
}
