// Writes the Prisma client to lib/server/storage/generated.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const cli = createRequire(import.meta.url).resolve("prisma/build/index.js");
const schema = fileURLToPath(new URL("schema.prisma", import.meta.url));

// The CLI downloads its migration engine at start unless it is told of one. Generating never runs that engine,
// so naming another existing file lets the build work offline.
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
const { status } = spawnSync(process.execPath, [cli, "generate", "--schema", schema, "--no-hints"], {
  env,
  stdio: "inherit",
});
process.exit(status ?? 1);
