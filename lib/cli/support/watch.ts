import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";

const INTERVAL_MS = 200;

/** Polls, which also sees an editor replace a file, and works on network drives and in containers. */
export class Watcher {
  readonly #stamps = new Map<string, string>();

  /** Called before the path is read, so that no change goes unseen. */
  add(path: string): void {
    const full = resolve(path);
    if (!this.#stamps.has(full)) this.#stamps.set(full, stampOf(full));
  }

  /** Files, zips, and folders with all that is in them. */
  addInputs(inputs: readonly string[]): void {
    for (const input of inputs) {
      this.add(input);
      if (!stampOf(input).startsWith("folder")) continue;
      for (const name of readdirSync(input)) if (!isIgnored(name)) this.addInputs([join(input, name)]);
    }
  }

  /** The files that the inputs import, by their paths in the bundle, and the folders where a missing one may appear. */
  addImports(inputs: readonly string[], paths: readonly string[]): void {
    for (const input of inputs) {
      const full = resolve(input).replaceAll(sep, "/");
      for (const own of paths.filter((path) => full.endsWith(`/${path}`))) {
        const files = paths.map((path) => join(full.slice(0, -own.length), path));
        for (const file of files) for (const path of [file, dirname(file)]) this.add(path);
      }
    }
  }

  /** Resolves once something has changed, and has then been still for a moment. */
  async changed(): Promise<void> {
    for (let seen = false; ; ) {
      await setTimeout(INTERVAL_MS);
      const changes = [...this.#stamps].filter(([path, stamp]) => stampOf(path) !== stamp);
      if (seen && changes.length === 0) return;
      seen = changes.length > 0;
      for (const [path] of changes) this.#stamps.set(path, stampOf(path));
    }
  }
}

function isIgnored(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    return `folder ${readdirSync(path).filter((name) => /\.(wsdl|xsd|xml|zip)$/i.test(name) || /^[^.]+$/.test(name))}`;
  } catch {
    return "missing";
  }
}
