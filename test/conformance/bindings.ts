/**
 * Checks that the bindings of every bundle in a corpus compile, and that their types admit the bundle's decoded instances
 * and some of its samples: once as they are, with NodeNext resolution, and once with every option, with Bundler resolution.
 *
 *   npx tsx test/conformance/bindings.ts CORPUS [BUNDLE…]
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { methodsOf } from "../../lib/compiler/emit/modules/service-module.js";
import { RUNTIME_FOLDER, runtimeSource } from "../../lib/compiler/emit/package/runtime-source.js";
import { expressionOf, expressionText } from "../../lib/compiler/emit/printer/expression.js";
import { decodeDocument } from "../../lib/runtime/codec/document.js";
import { encodeElement } from "../../lib/runtime/codec/encoder.js";
import type { ElementDeclaration } from "../../lib/runtime/descriptors/schema.js";
import { canonicalDecimal, isDecimal } from "../../lib/runtime/values/decimal.js";
import { expandedName } from "../../lib/runtime/xml/names.js";
import { type Contract, compile, type Document } from "../../lib/tools/contract.js";
import { isEnvelope } from "../../lib/tools/envelope-document.js";
import { SampleError, sampleValue } from "../../lib/tools/sample/sample.js";
import { GeneratedPackage } from "../support/generated-package.js";
import { OWN_CODE, withAllOptions } from "./all-options.js";

interface Bundle {
  name: string;
  entry: string[];
  instances: { file: string; valid: boolean }[];
}

/** How many elements, and how many operations, of each bundle. */
const SAMPLED = 12;
const SAMPLED_WITH_OPTIONS = 4;
/** Keeps the time spent on literals in proportion; the full sample of a UBL document has megabytes. */
const LONGEST_LITERAL = 200_000;
const BUNDLER = ["--module", "ESNext", "--moduleResolution", "Bundler", "--declaration", "false"];
const COMMENT_OR_STRING = /\/\*.*?\*\/|\/\/[^\n]*|"(?:[^"\\\n]|\\.)*"|`[^`\n]*`/gs;

const literal = (value: unknown) => expressionText(expressionOf(value));

function spread<T>(items: readonly T[]): T[] {
  return items.filter((_, index) => index % Math.ceil(items.length / SAMPLED) === 0);
}

/** The minimal and the full one; none where the element has no valid value. */
function samplesOf(contract: Contract, element: ElementDeclaration): string[] {
  try {
    return [false, true].map((full) => literal(sampleValue(contract.schema, element, { full })));
  } catch (error) {
    if (error instanceof SampleError) return [];
    throw error;
  }
}

/** Statements that pass values, written as literals, to their elements and operations. */
function valueStatements(contract: Contract, instances: Uint8Array[]): string[] {
  const { elements, services } = contract.descriptor;
  const decoded = instances.map((xml) => {
    const document = contract.decode(xml);
    const { element, value } = isEnvelope(document.element) ? (document.value as { Body: Document }).Body : document;
    return `api.${contract.findElement(element).id}.encode(${literal(value)});`;
  });
  const documents = spread(elements.filter(({ abstract }) => !abstract)).flatMap((element) =>
    samplesOf(contract, element).map((value) => `api.${element.id}.encode(${value});`),
  );
  const methods = services.flatMap((service) => methodsOf(service).map((operation) => ({ service, ...operation })));
  const calls = spread(methods.filter(({ input }) => !input.mimeParts)).flatMap(({ service, key, name, input }) =>
    samplesOf(contract, input.element).map(
      (value) => `api.createClient(api.${service.id})[${literal(key ?? name)}](${value});`,
    ),
  );
  return [...decoded, ...documents, ...calls].filter((statement) => statement.length <= LONGEST_LITERAL);
}

/** `1.50` and `1.5` are one number. */
const withPlainNumerals = (xml: string) =>
  xml.replace(/(?<=[>" ])[+-]?[\d.]+(?=[<" ])/g, (text) => (isDecimal(text) ? canonicalDecimal(text) : text));

/** Takes documents through the options and back, which must give the same XML. */
function optionStatements(contract: Contract, shaped, instances: Uint8Array[], problems: string[]): string[] {
  const roots = spread(contract.descriptor.elements.filter(({ abstract }) => !abstract)).slice(0, SAMPLED_WITH_OPTIONS);
  const documents: Document[] = instances
    .map((xml) => contract.decode(xml))
    .filter(({ element }) => !isEnvelope(element));
  for (const { namespace, name } of roots) {
    try {
      documents.push(contract.sample(expandedName(namespace, name), { full: true }));
    } catch (error) {
      if (!(error instanceof SampleError)) throw error;
    }
  }
  return documents.flatMap((document) => {
    const xml = contract.encode(document);
    const { namespace = "", name } = contract.findElement(document.element);
    const root = shaped.schema.element(namespace, name);
    const { value, issues } = decodeDocument(shaped.schema, xml, { root });
    if (issues.length > 0 && issues.every(({ message }) => message.includes("would lose digits"))) return [];
    const written = encodeElement(shaped.schema, root, value);
    for (const issue of [...issues, ...written.issues]) problems.push(`${name}, ${issue.path}: ${issue.message}`);
    if (withPlainNumerals(written.xml) !== withPlainNumerals(xml)) problems.push(`${name}: the options change the XML`);
    const statement = `api.${root.id}.encode(${literal(value)});`;
    return statement.length <= LONGEST_LITERAL ? statement : [];
  });
}

function forbiddenWords(files: Map<string, string | Uint8Array>): string[] {
  return [...files].flatMap(([path, text]) => {
    if (!path.startsWith("src/") || typeof text !== "string") return [];
    if (text.includes("@ts-")) return `${path} holds a directive to the compiler`;
    // A member may be called `any`, and the runtime may call `AbortSignal.any`.
    const hasAnyType = /(?<![\w$.])any(?![\w$]|\??:)/.test(text.replace(COMMENT_OR_STRING, ""));
    return hasAnyType ? `${path} holds the type any` : [];
  });
}

/** The Node-only entries are the same in every package, and cost more to check than most contracts do. */
function leaveOutNodeEntries(generated: GeneratedPackage): void {
  const config = JSON.parse(readFileSync(join(generated.folder, "tsconfig.json"), "utf8"));
  const exclude = runtimeSource().nodeEntries.map(({ folder }) => `${RUNTIME_FOLDER}/${folder}`);
  const compilerOptions = { ...config.compilerOptions, types: [] };
  generated.write("tsconfig.json", JSON.stringify({ ...config, compilerOptions, exclude }));
}

async function check(corpus: string, { name, entry, instances }: Bundle, whole: boolean): Promise<boolean> {
  const contract = await compile(entry.map((file) => join(corpus, name, file)));
  const emitStart = performance.now();
  const files = contract.generate();
  const emitMs = performance.now() - emitStart;
  const valid = instances
    .filter((instance) => instance.valid)
    .map(({ file }) => readFileSync(join(corpus, name, file)));
  const statements = valueStatements(contract, valid);
  const shaped = withAllOptions(contract);
  const shapedFiles = contract.generate(shaped.options);
  const program = (lines: string[]) => ['import * as api from "./index.js";', ...lines].join("\n");
  const generated = new GeneratedPackage([...files, ["src/values.ts", program(statements)]]);
  const withOptions = new GeneratedPackage([...shapedFiles, ["src/own.ts", OWN_CODE]]);
  try {
    if (!whole) for (const each of [generated, withOptions]) leaveOutNodeEntries(each);
    const tscStart = performance.now();
    const problems = [...forbiddenWords(files), ...(await generated.tsc("--noEmit"))];
    const tscMs = performance.now() - tscStart;
    const shapedStatements = optionStatements(contract, shaped, valid, problems);
    withOptions.write("src/values.ts", program(shapedStatements));
    const shapedProblems = await withOptions.tsc("--noEmit", ...BUNDLER);
    problems.push(...shapedProblems.map((problem) => `With all options: ${problem}`));
    for (const { severity, file, line, message } of contract.diagnostics) {
      if (severity === "error") problems.push(`${file}:${line}: ${message}`);
    }
    const figures = `emit ${emitMs.toFixed(0)} ms, tsc ${(tscMs / 1000).toFixed(1)} s, ${statements.length} values, ${shapedStatements.length} with options`;
    console.log(`${problems.length > 0 ? "FAIL" : "ok  "} ${name.padEnd(28)} ${figures}`);
    for (const problem of problems.slice(0, 3)) console.log(`     ${problem.slice(0, 1500)}`);
    return problems.length === 0;
  } finally {
    generated.remove();
    withOptions.remove();
  }
}

const [corpus, ...names] = process.argv.slice(2);
if (!corpus) {
  console.error("Usage: bindings.ts CORPUS [BUNDLE…]");
  process.exit(2);
}
const manifest: Bundle[] = JSON.parse(readFileSync(join(corpus, "manifest.json"), "utf8"));
const bundles = manifest.filter((bundle) => names.length === 0 || names.includes(bundle.name));
let passed = 0;
for (const bundle of bundles) {
  try {
    if (await check(corpus, bundle, bundle === bundles[0])) passed++;
  } catch (error) {
    console.log(`FAIL ${bundle.name}`, error);
  }
}
console.log(`${passed} of ${bundles.length} bundles give bindings that compile.`);
process.exitCode = passed > 0 && passed === bundles.length ? 0 : 1;
