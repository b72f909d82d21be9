import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("../..", import.meta.url));
const LIB = join(root, "lib/");

/** Vitest's transform puts a getter behind every import, which makes these long runs several times slower. */
const builtLibrary = {
  name: "built-library",
  enforce: "pre" as const,
  resolveId(source: string, importer = root) {
    const path = resolve(dirname(importer), source);
    return path.startsWith(LIB) ? join(root, "dist", path.slice(LIB.length)) : undefined;
  },
};

export default defineConfig({
  root,
  plugins: [builtLibrary],
  test: {
    include: ["test/conformance/**/*.test.ts"],
    testTimeout: 180_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
