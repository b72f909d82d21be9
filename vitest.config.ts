import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  // The default leaves a core free, which on two cores means one file at a time.
  test: { include: ["test/unit/**/*.test.ts"], maxWorkers: "100%", testTimeout: 90_000, hookTimeout: 90_000 },
});
