import { posix } from "node:path";
import type { Bundle, DocumentElement, SourceFile } from "../../../compiler/bundle/bundle.js";
import { type BundleOptions, loadBundle } from "../../../compiler/bundle/load.js";
import { targetNamespaceOf } from "../../../compiler/bundle/vocabulary.js";
import { compileBundle } from "../../../compiler/compile-bundle.js";
import { Diagnostics } from "../../../compiler/diagnostic.js";
import { UsageError } from "../../../runtime/errors.js";
import { isNcName } from "../../../runtime/xml/characters.js";
import { expandedName, parseExpandedName, XS } from "../../../runtime/xml/names.js";
import { importSchemas, pathToLocation } from "../wsdl/import-schemas.js";
import { type ServiceOptions, stopOnErrors, type WrittenWsdl } from "../wsdl/result.js";
import { checkOptions, isNamespace, namespaceFor, writeWsdl } from "../wsdl/write-wsdl.js";
import { inlineSchemas } from "./inline.js";
import { type Candidate, pairElements, type Suffixes } from "./pair.js";

export interface SchemaServiceOptions extends ServiceOptions, BundleOptions {
  readonly requestSuffix?: string | undefined;
  readonly responseSuffix?: string | undefined;
  readonly faultSuffix?: string | undefined;
  /** Also pair the elements of included schemas. */
  readonly followIncludes?: boolean | undefined;
  /** Where the WSDL finds a schema that it imports. By default, at its path in the bundle. */
  readonly locate?: (file: SourceFile) => string;
}

const COMMON_SUFFIXES = [
  ...["Request Response", "RQ RS", "Rq Rs", "Req Res", "Req Resp", "Req Rsp", "Request Reply"],
  ...["Request Result", "Input Output", "In Out", "request response"],
];

/** Writes a WSDL whose operations are pairs of a schema's elements. Inputs are those of `compile`. */
export async function wsdlFromSchema(
  inputs: readonly (string | SourceFile)[],
  options: SchemaServiceOptions = {},
): Promise<WrittenWsdl> {
  checkOptions(options);
  const suffixes = suffixesOf(options);
  const diagnostics = new Diagnostics();
  const bundle = await loadBundle(inputs, options, diagnostics);
  for (const wsdl of bundle.wsdls) diagnostics.error("not-a-schema", "This is a WSDL already. Give a schema.", wsdl);
  compileBundle(bundle, diagnostics);
  stopOnErrors(diagnostics);

  const first = bundle.schemas[0] as DocumentElement;
  const operations = pairElements(candidatesOf(bundle, options.followIncludes), suffixes, diagnostics);
  if (operations.length === 0) diagnostics.error("nothing-to-pair", explainNoPairs(bundle, suffixes, options), first);
  const name = options.name ?? serviceName(first.file);
  const own = parseExpandedName(operations[0]?.input ?? "").namespace;
  const namespace = options.namespace ?? (isNamespace(own) ? own : namespaceFor(name));
  if (operations.some(({ input }) => !input.startsWith("{"))) {
    const message = `The schema has no target namespace, so the messages have none, and the WSDL's own is ${namespace}. Some SOAP stacks refuse such messages: add a targetNamespace if you can.`;
    diagnostics.warning(
      "no-target-namespace",
      message,
      bundle.schemas.find((each) => !targetNamespaceOf(each)) ?? first,
    );
  }
  stopOnErrors(diagnostics);

  const { locate = ({ path }: SourceFile): string => pathToLocation(path) } = options;
  const located = (schema: DocumentElement): { namespace: string; location: string } => ({
    namespace: targetNamespaceOf(schema),
    location: locate(bundle.files.find(({ path }) => path === schema.file) as SourceFile),
  });
  const schemas =
    options.schemas === "import" ? importSchemas(bundle.schemas.map(located)) : inlineSchemas(bundle, diagnostics);
  stopOnErrors(diagnostics);
  const wsdl = writeWsdl({ name, namespace, documentation: documentationOf(first), schemas, operations }, options);
  return { name, wsdl, operations, diagnostics: diagnostics.list() };
}

function suffixesOf(options: SchemaServiceOptions): Suffixes {
  const {
    requestSuffix: request = "Request",
    responseSuffix: response = "Response",
    faultSuffix: fault = "Fault",
  } = options;
  if (response && fault && new Set([request, response, fault]).size === 3) return { request, response, fault };
  throw new UsageError("The request, response and fault suffixes must differ, and only the request's may be empty.");
}

/** `order-entry.xsd` gives `OrderEntryService`. */
function serviceName(path: string): string {
  const words = posix.parse(path).name.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const stem = words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join("");
  return `${isNcName(stem) ? stem.replace(/Service$/, "") : ""}Service`;
}

function children(parent: DocumentElement, ...locals: readonly string[]): DocumentElement[] {
  return parent.children.filter(({ namespace, local }) => namespace === XS && locals.includes(local));
}

function documentationOf(element: DocumentElement): string | undefined {
  const textOf = (node: DocumentElement | string): string =>
    typeof node === "string" ? node : node.content.map(textOf).join("");
  const [first] = children(element, "annotation").flatMap((annotation) => children(annotation, "documentation"));
  return first && textOf(first).trim();
}

function candidatesOf(bundle: Bundle, followIncludes = false): Candidate[] {
  const found = new Map<string, Candidate>();
  for (const entry of bundle.schemas) {
    const namespace = targetNamespaceOf(entry);
    const documents = new Set([entry]);
    for (const document of documents) {
      for (const place of children(document, "element")) {
        const local = place.attributes.get("name")?.trim() ?? "";
        if (!isNcName(local) || /^\s*(true|1)\s*$/.test(place.attributes.get("abstract") ?? "")) continue;
        found.set(expandedName(namespace, local), { namespace, local, place, documentation: documentationOf(place) });
      }
      for (const include of followIncludes ? children(document, "include", "redefine") : []) {
        for (const target of bundle.targets.get(include) ?? []) documents.add(target);
      }
    }
  }
  return [...found.values()];
}

function explainNoPairs(bundle: Bundle, suffixes: Suffixes, { followIncludes }: SchemaServiceOptions): string {
  const { request, response } = suffixes;
  const elements = candidatesOf(bundle, followIncludes);
  const problem = `No elements pair into an operation, as Get${request} and Get${response} would.`;
  if (pairElements(candidatesOf(bundle, true), suffixes, new Diagnostics()).length > 0) {
    return `${problem} Those of the included schemas do: choose to follow includes.`;
  }
  if (elements.length === 0) return `${problem} The schema has no global element: declare one for each message.`;
  const names = new Set(elements.map(({ local }) => local));
  const fitting = COMMON_SUFFIXES.map((pair) => pair.split(" ")).find(([asks = "", answers]) =>
    [...names].some((name) => name.endsWith(asks) && names.has(name.slice(0, -asks.length) + answers)),
  );
  if (fitting) return `${problem} Set the request suffix to ${fitting[0]} and the response suffix to ${fitting[1]}.`;
  const listed = [...names].slice(0, 8).join(", ") + (names.size > 8 ? ` and ${names.size - 8} more` : "");
  return `${problem} The schema has ${listed}. Add such elements, or set the suffixes that yours have.`;
}
