import { transform } from "sucrase";

export const SCRIPT = "script.ts";
/** The lines that `Function` puts before a body. */
const HEAD_LINES = 2;

type Exports = Record<string, unknown>;
const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

/** Runs TypeScript modules from their text. Sucrase keeps every line where it was, so errors need no source map. */
export class Modules {
  readonly #sources: ReadonlyMap<string, string>;
  readonly #loaded = new Map<string, Exports>();

  constructor(sources: Readonly<Record<string, string>>) {
    this.#sources = new Map(Object.entries(sources));
  }

  load<T = Exports>(path: string): T {
    const known = this.#loaded.get(path);
    if (known) return known as T;
    const exports = {};
    this.#loaded.set(path, exports);
    this.#run(Function, path, this.#sources.get(path) ?? "", exports);
    return exports as T;
  }

  async runScript(text: string): Promise<void> {
    await this.#run(AsyncFunction, SCRIPT, text, {});
  }

  #run(kind: FunctionConstructor, path: string, text: string, exports: Exports): unknown {
    const { code } = transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true });
    const require = (specifier: string): Exports => this.load(this.#resolve(specifier, path));
    return kind("exports", "require", `${code}\n//# sourceURL=${encodeURI(path)}`)(exports, require);
  }

  #resolve(specifier: string, from: string): string {
    const base = decodeURIComponent(new URL(specifier, `file:///${from}`).pathname).replace(/^\/|\.[jt]s$/g, "");
    const found =
      specifier.startsWith(".") && [`${base}.ts`, `${base}/index.ts`].find((path) => this.#sources.has(path));
    if (found && !/^src\/runtime\/(node|security)\//.test(found)) return found;
    const problem = found ? "needs Node, and a script runs in the browser" : "is not in the generated package";
    throw new Error(`"${specifier}" ${problem}. Import from "./src/index.js".`);
  }
}

/** The line of the script at which an error was made. */
export function scriptLine(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const { loc } = error as { loc?: { line?: number } };
  if (error instanceof SyntaxError && loc) return loc.line;
  const line = /[\s(@]script\.ts:(\d+)/.exec(error.stack ?? "")?.[1];
  return line === undefined ? undefined : Number(line) - HEAD_LINES;
}
