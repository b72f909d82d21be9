// Checks that imports point one way: `tsx .ci/check-imports.ts [ROOT]`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { importProblems } from "./imports.js";

const root = process.argv[2] ?? ".";
const paths = ["app", "lib"]
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map(
      (path) => `${folder}/${path.replaceAll(sep, "/")}`,
    ),
  )
  .filter((path) => /\.[cm]?tsx?$/.test(path));
const problems = paths.flatMap((path) => importProblems(path, readFileSync(join(root, path), "utf8")));

for (const problem of problems) console.error(problem);
console.log(`Checked the imports of ${paths.length} files: ${problems.length} against the rules.`);
process.exitCode = problems.length > 0 || paths.length === 0 ? 1 : 0;
