// Installs and builds what is missing or out of date. Plain JavaScript, since it runs before anything is installed.
//   node lib/setup/main.mjs [--lib] [--prepare]
import { existsSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fingerprint, isInstalled, isStamped, stamp } from "./freshness.mjs";
import { npm } from "./npm.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const CONFIGURATION = ["package.json", "package-lock.json", "tsconfig.lib.json"];
const LIB = { output: "dist", inputs: [...CONFIGURATION, "lib", "prisma"], scripts: ["build:prisma", "build:lib"] };
const APP = {
  output: ".next",
  inputs: [...LIB.inputs, "app", "tsconfig.json", "next.config.mjs", "postcss.config.mjs"],
  scripts: ["build:app"],
};

/** npm runs `prepare` to pack, to link and to install from git, which need a build, and after a plain install, which does not. */
function isPlainInstall() {
  const { npm_command: command, npm_config_global: global, INIT_CWD: start = root } = process.env;
  return ["ci", "install"].includes(command) && global !== "true" && realpathSync(start) === realpathSync(root);
}

function requireNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Soapstone needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

function install() {
  if (isInstalled(root)) return;
  console.error("Installing the dependencies…");
  // `ci` would throw away what is already there.
  const command = existsSync(join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
  npm(root, ...command, "--include=dev", "--ignore-scripts");
}

function build(part, name) {
  const output = join(root, part.output);
  const current = fingerprint(root, part.inputs);
  if (isStamped(output, current)) return;
  console.error(`Building ${name}…`);
  // tsc leaves the output of deleted sources behind. Next.js clears its own folder, and keeps its cache.
  if (part === LIB) rmSync(output, { recursive: true, force: true });
  for (const script of part.scripts) npm(root, "run", "--silent", script);
  stamp(output, current);
}

if (!(process.argv.includes("--prepare") && isPlainInstall())) {
  requireNode();
  install();
  build(LIB, "the library and the CLI");
  if (!process.argv.includes("--lib")) build(APP, "the web app");
}
