import type { SourceLocation } from "../runtime/descriptors/schema.js";

export interface Diagnostic extends SourceLocation {
  readonly severity: "error" | "warning";
  /** Stable, in kebab case: `unknown-type`. */
  readonly code: string;
  /** What is wrong, and how to mend it. */
  readonly message: string;
  /** For a missing import: the name under which an added file would be found. */
  readonly wantedFile?: string;
}

/** Collects the problems of one compilation, each once. */
export class Diagnostics {
  readonly #found = new Map<string, Diagnostic>();

  add(diagnostic: Diagnostic): void {
    const { file, line, column, message } = diagnostic;
    this.#found.set(`${file}:${line}:${column}:${message}`, diagnostic);
  }

  error(code: string, message: string, { file, line, column }: SourceLocation): void {
    this.add({ severity: "error", code, message, file, line, column });
  }

  warning(code: string, message: string, { file, line, column }: SourceLocation): void {
    this.add({ severity: "warning", code, message, file, line, column });
  }

  /** Errors first, then by place. */
  list(): Diagnostic[] {
    const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
    return [...this.#found.values()].sort(
      (a, b) => order(a.severity, b.severity) || order(a.file, b.file) || a.line - b.line || a.column - b.column,
    );
  }
}
