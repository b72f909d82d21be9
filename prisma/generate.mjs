// Writes the Prisma clients of both providers to lib/server/storage/generated.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const cli = createRequire(import.meta.url).resolve("prisma/build/index.js");
const schema = fileURLToPath(new URL("schema.prisma", import.meta.url));
const output = fileURLToPath(new URL("../lib/server/storage/generated", import.meta.url));
const derived = join(output, "postgresql.prisma");

// The CLI downloads its migration engine at start unless it is told of one. Generating never runs that engine,
// so naming another existing file lets the build work offline.
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };

/** @param {string} file */
function generate(file) {
  const args = [cli, "generate", "--schema", file, "--no-hints"];
  const { status } = spawnSync(process.execPath, args, { env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// Prisma half empties the inner client's folder as it writes the outer one, and then refuses to write there.
rmSync(output, { recursive: true, force: true });
generate(schema);
// A schema names one provider, so PostgreSQL's is a copy that lasts for this step.
const models = readFileSync(schema, "utf8");
writeFileSync(derived, models.replace('"sqlite"', '"postgresql"').replace(/(output\s*=\s*)".*"/, '$1"postgresql"'));
generate(derived);
rmSync(derived);
