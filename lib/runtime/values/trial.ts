import type { ReadContext, ValueContext, WriteContext } from "./simple-codec.js";

/** A context that holds back what is reported, and can read again what was written in it. */
export class Trial implements ReadContext, WriteContext {
  readonly problems: string[] = [];
  /** Nobody will read the messages, so costly advice is left out. */
  readonly quiet: boolean;
  readonly #outer: Partial<ReadContext & WriteContext>;
  readonly #identified: Parameters<ValueContext["identify"]>[] = [];
  #namespaces: Map<string, string> | undefined;

  constructor(outer: Partial<ReadContext & WriteContext> = {}, quiet = true) {
    this.#outer = outer;
    this.quiet = quiet;
  }

  get passed(): boolean {
    return this.problems.length === 0;
  }

  report(message: string): void {
    this.problems.push(message);
  }

  identify(kind: "ID" | "IDREF", value: string): void {
    this.#identified.push([kind, value]);
  }

  resolve(prefix: string): string | undefined {
    return this.#namespaces?.get(prefix) ?? this.#outer.resolve?.(prefix) ?? (prefix ? undefined : "");
  }

  hasUnparsedEntity(name: string): boolean {
    return this.#outer.hasUnparsedEntity?.(name) ?? true;
  }

  prefixFor(namespace: string): string {
    this.#namespaces ??= new Map();
    const prefix = this.#outer.prefixFor?.(namespace) ?? `ns${this.#namespaces.size + 1}`;
    this.#namespaces.set(prefix, namespace);
    return prefix;
  }

  /** Passes on what was held back. */
  commit(): void {
    for (const problem of this.problems) this.#outer.report?.(problem);
    for (const [kind, value] of this.#identified) this.#outer.identify?.(kind, value);
  }
}

export function isQuiet(context: ValueContext): boolean {
  return context instanceof Trial && context.quiet;
}
