import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib.js";
import { typescript } from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import type { ts } from "ts-morph";
import type { Marker } from "../../_ui/code/types";

/** A place in a module. `text` is given for a script, which is not in the package. */
export interface Query {
  readonly path: string;
  readonly text: string | undefined;
  readonly offset: number;
}

export interface Explanation {
  readonly signature: string;
  readonly documentation: string;
  /** The `@source` tag. */
  readonly source: string | undefined;
}

export type Service = ReturnType<typeof createService>;

const OPTIONS: ts.CompilerOptions = {
  target: typescript.ScriptTarget.ES2022,
  module: typescript.ModuleKind.ESNext,
  moduleResolution: typescript.ModuleResolutionKind.Bundler,
  moduleDetection: typescript.ModuleDetectionKind.Force,
  lib: ["lib.es2023.d.ts", "lib.webworker.d.ts", "lib.webworker.iterable.d.ts"],
  types: [],
  strict: true,
  noEmit: true,
};
const PREFERENCES = { includeCompletionsWithInsertText: true };

/** TypeScript's language service over a generated package. */
// The type of this function's result is the protocol of the worker.
export function createService(modules: Readonly<Record<string, string>>) {
  const files = new Map(Object.entries({ ...libFileMap, ...modules }).map(([path, text]) => [`/${path}`, text]));
  const versions = new Map<string, number>();
  const roots = new Set(["/src/index.ts"]);
  let version = 0;
  const service = typescript.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getProjectVersion: () => `${version} ${roots.size}`,
    getScriptFileNames: () => [...roots],
    getScriptVersion: (name) => `${versions.get(name)}`,
    getScriptSnapshot: (name) =>
      files.has(name) ? typescript.ScriptSnapshot.fromString(files.get(name) ?? "") : undefined,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib.d.ts",
    useCaseSensitiveFileNames: () => true,
    readFile: (name) => files.get(name),
    fileExists: (name) => files.has(name),
  });

  function open({ path, text }: Query): string {
    if (text !== undefined && text !== files.get(path)) {
      files.set(path, text);
      versions.set(path, ++version);
    }
    if (!service.getProgram()?.getSourceFile(path)) roots.add(path);
    return path;
  }

  return {
    hover(query: Query): (Explanation & ts.TextSpan) | undefined {
      const info = service.getQuickInfoAtPosition(open(query), query.offset);
      return info && { ...explain(info), ...info.textSpan };
    },
    definition(query: Query): (ts.TextSpan & { path: string; text: string | undefined }) | undefined {
      const found = service.getDefinitionAtPosition(open(query), query.offset) ?? [];
      const target = found.find(({ fileName }) => !fileName.startsWith("/lib."));
      if (!target) return undefined;
      const path = target.fileName;
      return { ...target.textSpan, path, text: path === query.path ? undefined : files.get(path) };
    },
    completions(query: Query): ts.CompletionEntry[] {
      const entries = service.getCompletionsAtPosition(open(query), query.offset, PREFERENCES)?.entries ?? [];
      return entries.filter(({ kind }) => kind !== typescript.ScriptElementKind.warning);
    },
    completion(query: Query & { name: string }): Explanation | undefined {
      const { offset, name } = query;
      const details = service.getCompletionEntryDetails(
        open(query),
        offset,
        name,
        {},
        undefined,
        PREFERENCES,
        undefined,
      );
      return details && explain(details);
    },
    signature(query: Query): { label: string; parameters: string[]; active: number } | undefined {
      const help = service.getSignatureHelpItems(open(query), query.offset, undefined);
      const item = help?.items[help.selectedItemIndex];
      if (!help || !item) return undefined;
      const parameters = item.parameters.map(({ displayParts }) => textOf(displayParts));
      const label = textOf(item.prefixDisplayParts) + parameters.join(", ") + textOf(item.suffixDisplayParts);
      return { label, parameters, active: help.argumentIndex };
    },
    problems(query: Query): Marker[] {
      const path = open(query);
      const found = [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)];
      return found.map(({ file, start = 0, length, messageText }) => {
        const { line = 0, character = 0 } = file?.getLineAndCharacterOfPosition(start) ?? {};
        const message = typescript.flattenDiagnosticMessageText(messageText, "\n");
        return { severity: "error", line: line + 1, column: character + 1, length, message };
      });
    },
  };
}

function textOf(parts: ts.SymbolDisplayPart[] | undefined): string {
  return typescript.displayPartsToString(parts);
}

function explain({ displayParts, documentation, tags }: ts.QuickInfo | ts.CompletionEntryDetails): Explanation {
  const source = textOf(tags?.find(({ name }) => name === "source")?.text) || undefined;
  return { signature: textOf(displayParts), documentation: textOf(documentation), source };
}
