import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const RUNTIME_FOLDER = "src/runtime";

/** A folder of the runtime that needs Node. Its `index.ts` is an entry of its own. */
export interface NodeEntry {
  readonly folder: string;
  readonly purpose: string;
  readonly dependencies: readonly string[];
}

/** A download has the entries whose folders the runtime has. */
const NODE_ENTRIES: readonly NodeEntry[] = [
  {
    folder: "node",
    purpose: "`nodeTransport`, for TLS settings, NTLM, proxies and cookies",
    dependencies: ["node-forge", "socks", "tough-cookie", "@types/node-forge"],
  },
  {
    folder: "security",
    purpose: "`wsSecurity` with signatures and encryption, which reads its keys with `node/key-store.ts`",
    dependencies: ["xml-crypto", "@xmldom/xmldom"],
  },
];

export interface RuntimeSource {
  /** By their path in a download. */
  readonly files: ReadonlyMap<string, string>;
  readonly nodeEntries: readonly NodeEntry[];
  /** The version ranges that Soapstone itself is tested with. */
  readonly versions: Readonly<Record<string, string>>;
}

let cached: RuntimeSource | undefined;

export function runtimeSource(): RuntimeSource {
  cached ??= read();
  return cached;
}

export function needsNode(path: string): boolean {
  return NODE_ENTRIES.some(({ folder }) => path.startsWith(`${RUNTIME_FOLDER}/${folder}/`));
}

function read(): RuntimeSource {
  // This file is as deep in dist as in lib.
  const root = join(dirname(fileURLToPath(import.meta.url)), "..", "..", "..", "..");
  const folder = join(root, "lib", "runtime");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
  // A checkout may have changed the line ends.
  const text = (path: string): string => readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n");
  const manifest: Partial<Record<"dependencies" | "devDependencies", Record<string, string>>> = JSON.parse(
    readFileSync(join(root, "package.json"), "utf8"),
  );
  return {
    files: new Map(paths.map((path) => [`${RUNTIME_FOLDER}/${path}`, text(path)])),
    nodeEntries: NODE_ENTRIES.filter((entry) => paths.includes(`${entry.folder}/index.ts`)),
    versions: { ...manifest.devDependencies, ...manifest.dependencies },
  };
}
