import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
// The default leaves a core free, which on two cores means one file at a time.
export const test = { maxWorkers: "100%", testTimeout: 90_000, hookTimeout: 90_000, unstubEnvs: true };

const SERVER = "test/unit/server/**/*.test.ts";

export default defineConfig({
  resolve,
  test: {
    ...test,
    projects: [
      { extends: true, test: { name: "server", include: [SERVER] } },
      // These keep no state in modules, and loading the library anew for each file takes longer than its tests.
      {
        extends: true,
        test: { name: "library", include: ["test/unit/**/*.test.ts"], exclude: [SERVER], isolate: false },
      },
    ],
  },
});
