import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { safePath } from "../../compiler/bundle/paths.js";
import { Failure } from "../support/failure.js";
import { applyPlan, planOutput, RECORD } from "../support/out-folder.js";

export const CONFIG = "soapstone.config.json";

export interface Written {
  readonly files: readonly string[];
  readonly changed: readonly string[];
  readonly removed: readonly string[];
}

/**
 * Unlike generated code, a contract is there to be edited, so a file is replaced only where it is as a run left it.
 * Leftovers of earlier runs are removed only `within` a folder.
 */
export function writePulled(out: string, files: ReadonlyMap<string, Uint8Array>, force: boolean, within = ""): Written {
  for (const path of [...files.keys(), RECORD]) requireInside(out, path);
  const untouched = new Set(planOutput(out, new Map(), []).remove);
  const others = [...untouched].filter((path) => !path.startsWith(within) && !files.has(path));
  const all = new Map([...others.map((path) => [path, readFileSync(join(out, path))] as const), ...files]);
  const plan = planOutput(out, all, []);
  const endangered = plan.write.filter((path) => exists(out, path) && !untouched.has(path));
  if (!force) refuseToOverwrite(out, endangered);
  applyPlan(out, all, plan);
  return { files: [...files.keys()], changed: plan.write, removed: plan.remove };
}

export function writeOne(out: string, path: string, bytes: Uint8Array, force: boolean): Written {
  requireInside(out, path);
  const { write } = planOutput(out, new Map([[path, bytes]]), []);
  if (!force && exists(out, path)) refuseToOverwrite(out, write);
  mkdirSync(out, { recursive: true });
  if (write.length > 0) writeFileSync(join(out, path), bytes);
  return { files: [path], changed: write, removed: [] };
}

function exists(out: string, path: string): boolean {
  return lstatSync(join(out, path), { throwIfNoEntry: false }) !== undefined;
}

function refuseToOverwrite(out: string, paths: readonly string[]): void {
  if (paths.length === 0) return;
  const names = paths.slice(0, 5).join(", ");
  const remedy = "Choose another folder, or add --force to overwrite them.";
  throw new Failure("usage", `${out} has files that you wrote or changed (${names}). ${remedy}`);
}

/** Before anything is written, and whatever --force says. */
function requireInside(out: string, path: string): void {
  if (safePath(path) !== path || /(^|\/)\.git(\/|$)/i.test(path)) {
    throw new Failure("transport", `The server sent a file with the unsafe path ${path}. Nothing was written.`);
  }
  const steps: string[] = [];
  for (let step = path; step !== "."; step = posix.dirname(step)) steps.unshift(step);
  for (const step of steps) {
    const found = lstatSync(join(out, step), { throwIfNoEntry: false });
    if (!found) return;
    if (step === path ? found.isFile() : found.isDirectory()) continue;
    const kind = found.isSymbolicLink() ? "a symbolic link" : found.isDirectory() ? "a folder" : "a file";
    throw new Failure(
      "usage",
      `${join(out, step)} is ${kind}, in the way of ${path}. Move it, or choose another folder.`,
    );
  }
}
