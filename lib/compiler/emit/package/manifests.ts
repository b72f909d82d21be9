import type { ContractDescriptor } from "../../../runtime/descriptors/service.js";
import { CONTRACT_FOLDER } from "../catalog.js";
import { LINK_PATH } from "./link-script.js";
import type { RuntimeSource } from "./runtime-source.js";

export const COMPILER_OPTIONS = {
  target: "ES2022",
  lib: ["ES2022", "DOM", "DOM.Iterable"],
  module: "NodeNext",
  moduleResolution: "NodeNext",
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
} as const;

/** A name that npm accepts, after the first service or else the first entry. */
export function defaultPackageName(contract: ContractDescriptor, entries: readonly string[]): string {
  const subject = contract.services[0]?.name ?? entries[0]?.replace(/^.*\/|\.[^./]*$/g, "") ?? "";
  const words = subject
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .slice(0, 100)
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return [...(words ?? ["contract"]), "bindings"].join("-");
}

export function packageJson(name: string, { nodeEntries, versions }: RuntimeSource, isLinked: boolean): string {
  const entry = (path: string): object => ({ types: `./dist/${path}.d.ts`, default: `./dist/${path}.js` });
  const ranges = (names: readonly string[]): object =>
    Object.fromEntries(names.toSorted().map((dependency) => [dependency, versions[dependency]]));
  const needed = nodeEntries.flatMap((nodeEntry) => [...nodeEntry.dependencies, "@types/node"]);
  const isTypes = (dependency: string): boolean => dependency.startsWith("@types/");
  const dependencies = needed.filter((dependency) => !isTypes(dependency));
  return json({
    name,
    version: "0.0.0",
    private: true,
    type: "module",
    // The chunks have none either, but import one another in a way that makes bundlers warn.
    sideEffects: isLinked ? ["./dist/chunks/*"] : false,
    main: "./dist/index.js",
    types: "./dist/index.d.ts",
    exports: {
      ".": entry("index"),
      "./runtime": entry("runtime/index"),
      "./testing": entry("runtime/testing/index"),
      ...Object.fromEntries(nodeEntries.map(({ folder }) => [`./${folder}`, entry(`runtime/${folder}/index`)])),
      "./package.json": "./package.json",
    },
    files: ["dist", "src", CONTRACT_FOLDER],
    scripts: { build: isLinked ? `tsc -p . && node ${LINK_PATH}` : "tsc -p ." },
    ...(dependencies.length > 0 && { dependencies: ranges(dependencies) }),
    devDependencies: {
      ...ranges([...needed.filter(isTypes), ...(isLinked ? ["esbuild"] : [])]),
      typescript: "^5.8.0 || ^6.0.0 || ^7.0.0",
    },
  });
}

export function tsconfigJson({ nodeEntries }: RuntimeSource): string {
  const types = nodeEntries.length > 0 ? ["node"] : [];
  return json({
    compilerOptions: { ...COMPILER_OPTIONS, types, declaration: true, rootDir: "src", outDir: "dist" },
    include: ["src"],
  });
}

export function configJson(packageName: string, entries: readonly string[], options: object = {}): string {
  return json({ packageName, entries: entries.map((entry) => `${CONTRACT_FOLDER}/${entry}`), ...options });
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
