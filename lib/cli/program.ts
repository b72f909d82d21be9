import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { registerCall } from "./call.js";
import { registerConvert } from "./convert.js";
import { registerDatabase } from "./database.js";
import { registerDiff } from "./diff.js";
import { registerGenerate } from "./generate.js";
import { registerInspect } from "./inspect.js";
import { registerLint } from "./lint.js";
import { registerMock } from "./mock.js";
import { registerOpenApi } from "./openapi.js";
import { registerPull } from "./pull.js";
import { registerPush } from "./push.js";
import { registerSample } from "./sample.js";
import { registerServe } from "./serve.js";
import { EXIT, reportFailure } from "./support/failure.js";
import { printJson } from "./support/output.js";
import { registerTest } from "./test.js";
import { registerUsers } from "./users.js";
import { registerValidate } from "./validate.js";
import { registerWsdl } from "./wsdl.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};

// Read here too, since a usage error stops commander before it has the options.
const json = process.argv.includes("--json");

const program = new Command("soapstone")
  .description(
    "Exact TypeScript types, validation and live calls for WSDL and XSD contracts.\nA <contract> is a file, a folder, a zip or a URL.",
  )
  .version(version)
  .showHelpAfterError("Add --help for the usage.")
  .exitOverride();

for (const register of [
  registerServe,
  registerGenerate,
  registerInspect,
  registerLint,
  registerValidate,
  registerConvert,
  registerSample,
  registerCall,
  registerOpenApi,
  registerMock,
  registerTest,
  registerDiff,
  registerWsdl,
  registerPush,
  registerPull,
  registerUsers,
  registerDatabase,
]) {
  register(program);
}

// A reader that has seen enough, as `head` does, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// The status is set, and `process.exit` never called, so that output still waiting on a pipe is written.
program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) {
    process.exitCode = reportFailure(error, json);
  } else if (error.exitCode !== 0) {
    if (json) printJson({ error: { kind: "usage", message: error.message.replace(/^error: /, "") } });
    process.exitCode = EXIT.unusable;
  }
});
