import { execSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { type NodeOptions, resultOf, runNode, startNode, succeeded } from "./process.js";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const MODULES = join(ROOT, "node_modules");

export interface Bundle {
  name: string;
  kind: string;
  bytes: number;
  /** Absolute paths. */
  entry: string[];
}

/** One run's settings, and its temporary folder, which borrows this project's installed packages. */
export class Bench {
  readonly folder = mkdtempSync(join(tmpdir(), "soapstone-bench-"));
  readonly #packages = new Map<string, string>();
  #count = 0;

  constructor(
    readonly shared: string,
    readonly product: string,
    readonly quick: boolean,
  ) {
    symlinkSync(MODULES, join(this.folder, "node_modules"), "junction");
  }

  get dist() {
    return join(this.product, "dist");
  }

  get corpus(): Bundle[] {
    const folder = join(this.shared, "corpus");
    return JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")).map((bundle: Bundle) => ({
      ...bundle,
      entry: bundle.entry.map((path) => join(folder, bundle.name, path)),
    }));
  }

  bundle(name: string): Bundle {
    const found = this.corpus.find((bundle) => bundle.name === name);
    if (!found) throw new Error(`The corpus in ${this.shared} has no bundle ${name}.`);
    return found;
  }

  newPath(name: string) {
    return join(this.folder, `${this.#count++}-${name}`);
  }

  write(name: string, content: string) {
    const path = this.newPath(name);
    writeFileSync(path, content);
    return path;
  }

  /** Runs Node, and also gives the most memory that it held. */
  async node(args: string[], options: NodeOptions = {}) {
    const file = this.newPath("peak");
    const outcome = await runNode(args, { ...options, env: { BENCH_PEAK_FILE: file } });
    return { ...outcome, peakBytes: existsSync(file) ? Number(readFileSync(file, "utf8")) : Number.NaN };
  }

  async generate(entry: string[]) {
    const out = this.newPath("package");
    const outcome = await this.node([join(this.dist, "cli/main.js"), "generate", ...entry, "--out", out]);
    return { ...succeeded(outcome, `soapstone generate ${entry[0]}`), out };
  }

  /** A generated package's folder, built by its own script. */
  async built(entry: string[]) {
    const key = entry.map((path) => readFileSync(path, "utf8")).join();
    let folder = this.#packages.get(key);
    if (!folder) {
      folder = (await this.generate(entry)).out;
      const { scripts } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const PATH = [join(MODULES, ".bin"), process.env.PATH].join(delimiter);
      execSync(scripts.build, { cwd: folder, env: { ...process.env, PATH }, stdio: ["ignore", 2, 2] });
      this.#packages.set(key, folder);
    }
    return folder;
  }

  /** A file of test/bench as JavaScript, since a loader would slow what it measures. */
  script(path: string) {
    const outfile = join(this.folder, `${basename(path)}.mjs`);
    if (!existsSync(outfile)) {
      const entryPoints = [join(ROOT, "test/bench", `${path}.ts`)];
      buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
    }
    return outfile;
  }

  /** Runs a file of runners/ in a process of its own. */
  async run(runner: string, input: object) {
    const args = ["--expose-gc", this.script(`runners/${runner}`), JSON.stringify({ ...input, quick: this.quick })];
    return resultOf(succeeded(await runNode(args), `The runner "${runner}"`));
  }

  /** Runs a server of runners/ in another process while `use` runs. The default one answers with its argument. */
  async serving<T>(argument: string, use: (endpoint: string) => Promise<T>, runner = "server"): Promise<T> {
    const server = startNode([this.script(`runners/${runner}`), argument], { timeoutMs: 600_000 });
    try {
      const [port] = await once(server.stdout, "data", { signal: AbortSignal.timeout(30_000) });
      return await use(`http://127.0.0.1:${Number(port)}/`);
    } finally {
      server.kill();
    }
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
