import { readFile } from "node:fs/promises";
import { posix, relative, resolve } from "node:path";
import { Project, ts } from "ts-morph";
import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { Diagnostics } from "../../../compiler/diagnostic.js";
import type { SourceLocation } from "../../../runtime/descriptors/schema.js";
import { decodeXmlBytes } from "../../../runtime/xml/charset.js";
import { stopOnErrors } from "../wsdl/result.js";

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

/** TypeScript as the compiler sees it. None of it is ever run. */
export class TypeScriptSource {
  readonly checker: ts.TypeChecker;
  readonly entries: readonly ts.SourceFile[];
  readonly diagnostics: Diagnostics;
  readonly #program: ts.Program;
  readonly #nameOf: (path: string) => string;
  readonly #used = new Set<ts.Node>();

  /** Only a path among the inputs lets the compiler see the disk. */
  static async read(inputs: readonly (string | SourceFile)[]): Promise<TypeScriptSource> {
    const diagnostics = new Diagnostics();
    const onDisk = inputs.some((input) => typeof input === "string");
    const project = new Project({ useInMemoryFileSystem: !onDisk, compilerOptions: COMPILER_OPTIONS });
    const paths: string[] = [];
    for (const input of inputs) {
      const file = typeof input === "string" ? input : input.path;
      try {
        const { text } = decodeXmlBytes(typeof input === "string" ? await readFile(input) : input.bytes);
        const path = (onDisk ? resolve(file) : posix.join("/", file)).replace(/(?<!\.([cm]?ts|tsx))$/, ".ts");
        paths.push(project.createSourceFile(path, text, { overwrite: true }).getFilePath());
      } catch (error) {
        diagnostics.error("unreadable-file", `${file} cannot be read: ${(error as Error).message}`, {
          file,
          line: 1,
          column: 1,
        });
      }
    }
    stopOnErrors(diagnostics);
    const nameOf = (path: string): string => (onDisk ? relative(".", path) : path.slice(1));
    return new TypeScriptSource(project.getProgram().compilerObject, paths, nameOf, diagnostics);
  }

  private constructor(
    program: ts.Program,
    paths: readonly string[],
    nameOf: (path: string) => string,
    diagnostics: Diagnostics,
  ) {
    this.#program = program;
    this.#nameOf = nameOf;
    this.diagnostics = diagnostics;
    this.checker = program.getTypeChecker();
    this.entries = paths.flatMap((path) => program.getSourceFile(path) ?? []);
    for (const found of this.files.flatMap((file) => program.getSyntacticDiagnostics(file))) this.#report(found);
    stopOnErrors(diagnostics);
  }

  /** Without TypeScript's own. */
  get files(): ts.SourceFile[] {
    return this.#program.getSourceFiles().filter((file) => !this.isStandard(file));
  }

  isStandard(node: ts.Node): boolean {
    return /\/node_modules\/typescript\/lib\/lib\.[\w.]+\.ts$/.test(node.getSourceFile().fileName);
  }

  /** The symbol's declaration in the user's code. */
  declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
    return symbol?.declarations?.find((declaration) => !this.isStandard(declaration));
  }

  resolve(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  placeOf(node: ts.Node, offset: number = node.getStart()): SourceLocation {
    const file = node.getSourceFile();
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { file: this.#nameOf(file.fileName), line: line + 1, column: character + 1 };
  }

  error(code: string, message: string, node: ts.Node): undefined {
    this.diagnostics.error(code, message, this.placeOf(node));
  }

  /** Marks a symbol as part of the contract. */
  use(symbol: ts.Symbol | undefined): void {
    for (const declaration of symbol?.declarations ?? [])
      if (!this.isStandard(declaration)) this.#used.add(declaration);
  }

  /** A type error in the contract may hide members. One in the code around it is none of our business. */
  reportTypeErrors(): void {
    const told = new Set(
      this.diagnostics.list().flatMap(({ severity, file, line }) => (severity === "error" ? `${file}:${line}` : [])),
    );
    const used = [...this.#used];
    for (const file of new Set(used.map((node) => node.getSourceFile()))) {
      for (const found of this.#program.getSemanticDiagnostics(file)) {
        const { start = 0 } = found;
        const place = this.placeOf(file, start);
        const isInside = used.some((node) => node.getSourceFile() === file && node.pos <= start && start < node.end);
        if (isInside && !told.has(`${place.file}:${place.line}`)) this.#report(found);
      }
    }
  }

  #report({ file, start, code, messageText }: ts.Diagnostic): void {
    const message = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    if (file) this.diagnostics.error("typescript", message, this.placeOf(file, start ?? 0));
  }
}
