import type { ElementDeclaration, GlobalElement } from "../../../runtime/descriptors/schema.js";
import type { OperationDescriptor, ServiceDescriptor } from "../../../runtime/descriptors/service.js";
import type { Catalog } from "../catalog.js";
import { methodsOf } from "../modules/service-module.js";
import { leavesOf } from "../particles.js";
import { bracketed, type Expression, expressionOf } from "../printer/expression.js";
import { Printer } from "../printer/printer.js";
import { propertyAccess, quote } from "../printer/text.js";

/** A valid value of an element, in TypeScript form. It throws where there is none. */
export type Sampler = (element: ElementDeclaration) => unknown;

/** How many operations or elements are tried for an example short enough to read. */
const CANDIDATES = 12;
const READABLE_LENGTH = 600;
/** People run the example as it is, so it should change nothing on a real service. */
const READS = /^(get|find|search|list|describe|query|retrieve|read|ping|echo)/i;

/** A program for the README that makes a call, or for a schema alone writes and reads a document. */
export function firstUse(catalog: Catalog, sample: Sampler | undefined): string | undefined {
  const service = catalog.contract.services.find((candidate) => methodsOf(candidate).length > 0);
  return service ? firstCall(catalog, service, sample) : firstDocument(catalog, sample);
}

function firstCall(catalog: Catalog, service: ServiceDescriptor, sample: Sampler | undefined): string | undefined {
  const methods = methodsOf(service);
  const plain = methods.filter((operation) => !operation.input.mimeParts);
  const reading = plain.filter(({ name, output }) => output && READS.test(name));
  const example = pickExample(reading.length > 0 ? reading : plain, (operation) => operation.input.element, sample);
  const operation = example?.subject ?? methods[0];
  if (!operation) return undefined;
  const key = operation.key ?? operation.name;
  const printer = new Printer((reference) => reference.name);
  const names = example ? [service.id] : [service.id, `type ${service.operationsId}`];
  if (catalog.identifiers.has("createClient")) {
    printer.endLine('import { createClient } from "./dist/runtime/index.js";');
  } else names.unshift("createClient");
  printer
    .expression(bracketed("import {", names, "}"))
    .endLine(' from "./dist/index.js";')
    .endLine();
  printer.write(`const client = createClient(${service.id}, `);
  printer.expression(expressionOf({ endpoint: endpointOf(service, operation) })).endLine(");");
  if (!example) printer.endLine(`declare const input: ${service.operationsId}[${quote(key)}]["input"];`);
  printer.write(`${operation.output ? "const result = " : ""}await client${propertyAccess(key)}(`);
  printer.expression(example?.value ?? "input").endLine(");");
  if (operation.output) printer.endLine("console.log(result);");
  return printer.toString();
}

function firstDocument(catalog: Catalog, sample: Sampler | undefined): string | undefined {
  const roots = likelyRoots(catalog);
  const example = pickExample(roots, (element) => element, sample);
  const element = example?.subject ?? roots[0];
  if (!element) return undefined;
  const printer = new Printer((reference) => reference.name);
  printer.endLine(`import { ${element.id} as root } from "./dist/index.js";`).endLine();
  if (example) printer.write("const xml = root.encode(").expression(example.value).endLine(");");
  else printer.endLine("declare const xml: string;");
  return printer.endLine("console.log(root.validate(xml), root.decode(xml));").toString();
}

/** The contract's own elements, with those first that no content model refers to. */
function likelyRoots(catalog: Catalog): GlobalElement[] {
  const { types, elements } = catalog.contract;
  const leaves = types.flatMap((type) => (type.kind === "complex" ? leavesOf(type.particle) : []));
  const children = new Set(leaves.flatMap((leaf) => (leaf.kind === "element" && leaf.global ? leaf.name : [])));
  const own = elements.filter(({ abstract, source }) => !abstract && (!source || catalog.contractPath(source.file)));
  const roots = own.filter((element) => !children.has(element.name) && catalog.own(element.type)?.kind === "complex");
  return roots.length > 0 ? roots : own;
}

/** The first subject with a short example that has some content; else the one with the shortest. */
function pickExample<Subject>(
  subjects: readonly Subject[],
  elementOf: (subject: Subject) => ElementDeclaration,
  sample: Sampler | undefined,
): { subject: Subject; value: Expression } | undefined {
  if (!sample) return undefined;
  let best: { subject: Subject; value: Expression } | undefined;
  for (const subject of subjects.slice(0, CANDIDATES)) {
    let value: Expression;
    try {
      value = expressionOf(sample(elementOf(subject)));
    } catch {
      // An element with no valid value, such as one of an abstract type, makes no example.
      continue;
    }
    if (value !== "{}" && value.length <= READABLE_LENGTH) return { subject, value };
    if (!best || value.length < best.value.length) best = { subject, value };
  }
  return best;
}

function endpointOf(service: ServiceDescriptor, operation: OperationDescriptor): string {
  const address = service.ports.find((port) => port.operations.includes(operation))?.address ?? "";
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? address : "https://example.com/service";
}
