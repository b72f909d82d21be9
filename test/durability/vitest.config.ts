import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["test/durability/**/*.test.ts"],
    maxWorkers: 2,
    testTimeout: 360_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
