import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { resolve, test } from "../../vitest.config.js";

export default defineConfig({
  resolve,
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...test,
    include: ["test/unit/server/**/*.test.ts", "test/postgres/*.test.ts"],
    globalSetup: "test/postgres/cluster.ts",
  },
});
