import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import type { SourceFile } from "../../../../lib/compiler/bundle/bundle.js";
import { type BundleOptions, loadBundle } from "../../../../lib/compiler/bundle/load.js";
import { Diagnostics } from "../../../../lib/compiler/diagnostic.js";

export type Tree = Record<string, string | Uint8Array>;

export const XS = "http://www.w3.org/2001/XMLSchema";

export const schema = (namespace: string, body = "") =>
  `<xs:schema xmlns:xs="${XS}"${namespace && ` targetNamespace="${namespace}"`}>${body}</xs:schema>`;

export const wsdl = (namespace: string, body = "") =>
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" targetNamespace="${namespace}">${body}</definitions>`;

export const element = (name: string) => `<xs:element name="${name}"/>`;

export const include = (location: string) => `<xs:include schemaLocation="${location}"/>`;

/** An import, and a reference that needs it. */
export const uses = (namespace: string, location?: string) =>
  `<xs:import namespace="${namespace}"${location ? ` schemaLocation="${location}"` : ""}/>
   <xs:element xmlns:o="${namespace}" name="user" type="o:T"/>`;

export const toBytes = (content: string | Uint8Array) => new Uint8Array(Buffer.from(content));

export const inMemory = (tree: Tree): SourceFile[] =>
  Object.entries(tree).map(([path, content]) => ({ path, bytes: toBytes(content) }));

export function onDisk(tree: Tree): string {
  const folder = mkdtempSync(join(tmpdir(), "soapstone-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export async function load(inputs: Tree | (string | SourceFile)[], options: BundleOptions = {}) {
  const collector = new Diagnostics();
  const bundle = await loadBundle(Array.isArray(inputs) ? inputs : inMemory(inputs), options, collector);
  const diagnostics = collector.list();
  return {
    bundle,
    diagnostics,
    problems: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
    paths: bundle.files.map(({ path }) => path),
    targets: [...bundle.targets.values()].flat().map(({ file }) => file),
  };
}
