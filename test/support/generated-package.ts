import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const PROJECT_ROOT = fileURLToPath(new URL("../..", import.meta.url));

const TSC = join(PROJECT_ROOT, "node_modules/typescript/bin/tsc");

/** A generated package in a temporary folder, which borrows this project's installed packages. */
export class GeneratedPackage {
  readonly folder = mkdtempSync(join(tmpdir(), "soapstone-package-"));

  constructor(files: Iterable<[string, string | Uint8Array]>) {
    for (const [path, content] of files) this.write(path, content);
    symlinkSync(join(PROJECT_ROOT, "node_modules"), join(this.folder, "node_modules"), "junction");
  }

  write(path: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), content);
  }

  /** Runs the compiler with the package's own tsconfig.json, and gives one string for each error. */
  tsc(...flags: string[]): Promise<string[]> {
    const args = [TSC, "-p", ".", "--pretty", "false", ...flags];
    return new Promise((resolve) => {
      execFile(process.execPath, args, { cwd: this.folder, maxBuffer: 1 << 28 }, (failure, stdout) => {
        const errors = stdout.split(/\r?\n(?=\S)/).filter((error) => error.trim());
        resolve(failure && errors.length === 0 ? [failure.message] : errors);
      });
    });
  }

  /** Builds the package and imports its entry. */
  async load() {
    const errors = await this.tsc();
    if (errors.length > 0) throw new Error(`The generated package does not compile:\n${errors.join("\n")}`);
    return import(/* @vite-ignore */ pathToFileURL(join(this.folder, "dist/index.js")).href);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
