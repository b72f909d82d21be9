// Type-checks every TypeScript block of the README and the docs, in one compiler run.
// `./src/`, `./bindings/src/` and `./dist/` are the bindings of all the contracts below; `soapstone` and its entries are the source.
// Names that the prose leaves to the reader are declared in given.d.ts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COMPILER_OPTIONS } from "../../../lib/compiler/emit/package/manifests.js";
import { compile } from "../../../lib/tools/contract.js";
import { GeneratedPackage, PROJECT_ROOT } from "../../support/generated-package.js";
import { pageModule } from "./page-module.js";

const at = (path: string) => join(PROJECT_ROOT, path).replaceAll("\\", "/");
const CONTRACTS = [
  "public/examples",
  "test/unit/docs/contracts",
  "test/unit/runtime/soap/depot.wsdl",
  "test/unit/runtime/soap/feed.wsdl",
];
const pages = ["README.md", ...readdirSync(at("docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md") && existsSync(at(path)))
  .map((path) => ({ path, file: `${basename(path)}.ts`, code: pageModule(readFileSync(at(path), "utf8")) }))
  .filter(({ code }) => code !== undefined);
let bindings: GeneratedPackage;
let errors: string[];

beforeAll(async () => {
  const contract = await compile(CONTRACTS.map(at));
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  bindings = new GeneratedPackage(contract.generate());
  // One runtime for the bindings and the library, so that it is checked once.
  for (const path of contract.generate().keys()) {
    if (!path.startsWith("src/runtime/")) continue;
    bindings.write(path, `export * from "${at(path.replace("src", "lib").replace(/ts$/, "js"))}";`);
  }
  for (const { file, code } of pages) bindings.write(file, code);
  bindings.write("given.d.ts", readFileSync(at("test/unit/docs/given.d.ts")));
  bindings.write("wrong.md.ts", pageModule('Text\n\n```ts\nimport { compile } from "soapstone";\ncompile(1);\n```\n'));
  const paths = { soapstone: [at("lib/index.ts")], "soapstone/runtime": [at("lib/runtime/index.ts")] };
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    lib: ["ES2023", "DOM", "DOM.Iterable", "DOM.AsyncIterable"],
    types: ["node"],
    noEmit: true,
    paths: { ...paths, "soapstone/*": [at("lib/runtime/*/index.ts")] },
  };
  bindings.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  errors = await bindings.tsc();
}, 120_000);

afterAll(() => bindings?.remove());

test.each(pages)("the examples of $path compile", ({ file }) => {
  expect(errors.filter((error) => error.startsWith(file))).toEqual([]);
});

test("a wrong example is caught, at its line in the page", () => {
  expect(errors.filter((error) => error.startsWith("wrong.md"))).toEqual([expect.stringContaining("(5,9)")]);
});

test("what the examples rest on compiles", () => {
  // `npm run typecheck` answers for the library's own source.
  expect(errors.filter((error) => !/^(\S+\.md\.ts|\S*\/lib\/\S+)\(/.test(error))).toEqual([]);
});
