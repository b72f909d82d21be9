import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  ...base,
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...base.test,
    include: ["test/unit/server/**/*.test.ts", "test/postgres/*.test.ts"],
    globalSetup: "test/postgres/cluster.ts",
  },
});
