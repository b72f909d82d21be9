import { existsSync, readdirSync, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { type Command, Option } from "commander";
import type { SourceFile } from "../compiler/bundle/bundle.js";
import type { Diagnostic } from "../compiler/diagnostic.js";
import type { ServiceOptions, WrittenWsdl } from "../tools/authoring/wsdl/result.js";
import { type ContractFlags, contractCommand } from "./support/contract.js";
import { Failure } from "./support/failure.js";
import { count, formatDiagnostic, printDocument, printJson, printLines, printNotes } from "./support/output.js";

interface Flags extends ContractFlags, Omit<ServiceOptions, "soapVersion"> {
  readonly out?: string;
  readonly soap?: "1.1" | "1.2";
  readonly requestSuffix?: string;
  readonly responseSuffix?: string;
  readonly faultSuffix?: string;
  readonly followIncludes?: boolean;
  readonly interface?: string;
}

/** With the files that go beside the WSDL, by path. */
type Written = WrittenWsdl & { readonly beside?: Readonly<Record<string, string>> };

export function registerWsdl(program: Command): void {
  contractCommand(program, "wsdl", "write a WSDL from a schema, or from a TypeScript interface")
    .argument("<source...>", "XSD files, a folder, a zip or a URL; or TypeScript files")
    .option("--name <name>", "the service's name; by default from the schema's file or the interface")
    .option("-o, --out <file>", "where the WSDL goes; by default standard output")
    .option("--port-type <name>", "by default the service's name and PortType")
    .option("--namespace <uri>", "the WSDL's target namespace")
    .option("--address <url>", "where the service runs; by default http://localhost:8080/")
    .addOption(new Option("--soap <version>", "by default 1.1").choices(["1.1", "1.2"]))
    .addOption(new Option("--schemas <how>", "by default inline").choices(["inline", "import"]))
    .option("--request-suffix <text>", "XSD: by default Request")
    .option("--response-suffix <text>", "XSD: by default Response")
    .option("--fault-suffix <text>", "XSD: by default Fault")
    .option("--follow-includes", "XSD: also pair the elements of included schemas")
    .option("--interface <name>", "TypeScript: the service, where several are exported")
    .action(wsdl);
}

async function wsdl(sources: string[], flags: Flags): Promise<void> {
  const { out } = flags;
  if (out !== undefined && sources.some((source) => resolve(source) === resolve(out))) {
    throw new Failure("usage", `${out} is a source, and would be overwritten. Choose another file for --out.`);
  }
  const { isTypeScriptPath } = await import("../tools/authoring/typescript/from-typescript.js");
  const typeScript = sources.filter(isTypeScriptPath).length;
  if (typeScript > 0 && typeScript < sources.length)
    throw new Failure("usage", "Give either schemas or TypeScript, not both.");
  const written = await (typeScript > 0 ? fromTypeScript : fromSchema)(sources, flags).catch(refuse);
  const { name, operations, diagnostics } = written;
  const files = out === undefined ? {} : { [out]: written.wsdl, ...written.beside };
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(path), { recursive: true })
      .then(() => writeFile(path, text))
      .catch((error: Error) => {
        throw new Failure("usage", `${path} cannot be written: ${error.message}`);
      });
  }
  const paths = Object.keys(files);
  if (flags.json)
    return printJson({
      name,
      ...(out === undefined ? { wsdl: written.wsdl } : { out, files: paths }),
      operations,
      diagnostics,
    });
  printNotes(diagnostics.map(formatDiagnostic));
  if (out === undefined) printDocument(written.wsdl);
  else printLines([`Wrote ${paths.join(" and ")}: ${name}, with ${count(operations.length, "operation")}.`]);
}

function refuse(error: unknown): never {
  const { diagnostics } = error as { diagnostics?: Diagnostic[] };
  if (!diagnostics) throw error;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  throw new Failure("contract", `No WSDL was written: the source has ${count(errors, "error")}.`, { diagnostics });
}

function serviceOptions({ name, portType, namespace, address, soap, schemas }: Flags): ServiceOptions {
  return { name, portType, namespace, address, soapVersion: soap, schemas };
}

async function fromTypeScript(sources: readonly string[], flags: Flags): Promise<Written> {
  const { wsdlFromTypeScript } = await import("../tools/authoring/typescript/from-typescript.js");
  const options = { ...serviceOptions(flags), interface: flags.interface };
  if (flags.schemas !== "import") return wsdlFromTypeScript(sources, options);
  if (flags.out === undefined) throw new Failure("usage", "--schemas import writes a second file, so it needs --out.");
  const path = `${flags.out.replace(/\.wsdl$/i, "")}.xsd`;
  const written = await wsdlFromTypeScript(sources, { ...options, schemaLocation: encodeURIComponent(basename(path)) });
  return { ...written, beside: { [path]: written.xsd } };
}

async function fromSchema(sources: readonly string[], flags: Flags): Promise<Written> {
  const { wsdlFromSchema } = await import("../tools/authoring/xsd/from-schema.js");
  const { transportSettings } = await import("./support/transport.js");
  const { requestSuffix, responseSuffix, faultSuffix, followIncludes, fetchImports = false } = flags;
  return wsdlFromSchema(sources, {
    ...serviceOptions(flags),
    ...{ requestSuffix, responseSuffix, faultSuffix, followIncludes, fetchImports },
    transport: await transportSettings(flags),
    credentialOrigins: flags.credentialOrigin,
    timeoutMs: flags.timeout,
    locate: (file) => file.url ?? locationOnDisk(file, sources, dirname(flags.out ?? ".")),
  });
}

/** A bundle's paths start at its files' common folder, so a file is known by how its path ends. */
function locationOnDisk({ path }: SourceFile, sources: readonly string[], from: string): string {
  const [found] = sources
    .filter((source) => existsSync(source))
    .flatMap((source) =>
      statSync(source).isDirectory()
        ? readdirSync(source, { recursive: true, encoding: "utf8" }).map((name) => join(source, name))
        : source,
    )
    .map((candidate) => resolve(candidate))
    .filter((candidate) => candidate.endsWith(sep + path.replaceAll("/", sep)))
    .sort((a, b) => a.length - b.length);
  if (found) return relative(from, found).split(sep).map(encodeURIComponent).join("/");
  throw new Failure(
    "usage",
    `A WSDL cannot import ${path}, which is not a file of its own. Unpack it, or use --schemas inline.`,
  );
}
