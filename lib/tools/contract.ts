import type { SourceFile } from "../compiler/bundle/bundle.js";
import { type BundleOptions, loadBundle } from "../compiler/bundle/load.js";
import { compileBundle } from "../compiler/compile-bundle.js";
import { type Diagnostic, Diagnostics } from "../compiler/diagnostic.js";
import type { ConfigFile } from "../compiler/options/schema.js";
import { publishDocuments } from "../compiler/publish/publish.js";
import { checkDocument, decodeDocument, encodeDocument, undeclaredRoot } from "../runtime/codec/document.js";
import { valueFromJson } from "../runtime/codec/json.js";
import { isMembers } from "../runtime/codec/properties.js";
import { Schema } from "../runtime/codec/schema.js";
import type { PublishedDocuments } from "../runtime/descriptors/documents.js";
import type { Definition, ElementDeclaration, GlobalElement } from "../runtime/descriptors/schema.js";
import type { AbstractOperation, ContractDescriptor } from "../runtime/descriptors/service.js";
import { ValidationError, type Verdict } from "../runtime/errors.js";
import type { Service } from "../runtime/soap/service.js";
import { validateEnvelope } from "../runtime/soap/validate-envelope.js";
import { decodeXmlBytes } from "../runtime/xml/charset.js";
import { expandedName, parseExpandedName } from "../runtime/xml/names.js";
import { decodeEnvelope, encodeEnvelope, envelopeFromJson, isEnvelope } from "./envelope-document.js";
import { generatePackage } from "./generate.js";
import { type FoundOperation, findElement, findOperation, type OperationQuery } from "./lookup.js";
import { type SampleOptions, sampleElement } from "./sample/sample.js";

/** An element and its value. */
export interface Document {
  /** `{namespace}local`. A local name is accepted where only one element has it. */
  element: string;
  value: unknown;
}

export interface CompiledParts {
  readonly descriptor: ContractDescriptor;
  readonly diagnostics: Diagnostic[];
  /** The paths that compilation started from. */
  readonly entries: readonly string[];
  /** The files that were used. */
  readonly files: readonly SourceFile[];
}

/** What soapstone.config.json holds. */
export type GenerateOptions = ConfigFile;

/** Compiles files, folders, zips and URLs. Problems in them are diagnostics, not exceptions. */
export async function compile(
  inputs: readonly (string | SourceFile)[],
  options: BundleOptions = {},
): Promise<Contract> {
  const diagnostics = new Diagnostics();
  const bundle = await loadBundle(inputs, options, diagnostics);
  const descriptor = compileBundle(bundle, diagnostics);
  return new Contract({ descriptor, entries: bundle.entries, files: bundle.files, diagnostics: diagnostics.list() });
}

export class Contract implements CompiledParts {
  readonly descriptor: ContractDescriptor;
  readonly diagnostics: Diagnostic[];
  readonly entries: readonly string[];
  readonly files: readonly SourceFile[];
  /** One for each operation of each port type or interface. */
  readonly operations: readonly AbstractOperation[];
  /** The global elements, as `{namespace}local`. */
  readonly elements: readonly string[];
  readonly schema: Schema;
  /** Ready for `createClient` and `createHandler`. */
  readonly services: readonly Service[];

  constructor({ descriptor, diagnostics, entries, files }: CompiledParts) {
    this.descriptor = descriptor;
    this.diagnostics = diagnostics;
    this.entries = entries;
    this.files = files;
    this.operations = descriptor.operations;
    this.elements = descriptor.elements.map(({ namespace, name }) => expandedName(namespace, name));
    const uses = (): Definition[] => [...descriptor.types, ...descriptor.elements, ...descriptor.attributes];
    this.schema = Schema.of({ uses });
    let published: PublishedDocuments | undefined;
    const documents = (): PublishedDocuments => {
      published ??= publishDocuments(files, entries, descriptor.services);
      return published;
    };
    this.services = descriptor.services.map((service) => ({ ...service, uses, documents }));
  }

  /** Checks a document, or a whole SOAP envelope. */
  validate(xml: string | Uint8Array): Verdict {
    return checkDocument(this.schema, xml, { instead: (text) => validateEnvelope(this.schema, this.services, text) });
  }

  /** Throws a `ValidationError` for an invalid document. */
  decode(xml: string | Uint8Array): Document {
    const { element, value, issues } = decodeDocument(this.schema, xml);
    const problems = isEnvelope(element) ? this.validate(xml).issues : issues;
    if (problems.length > 0) throw new ValidationError("The document", problems);
    if (!isEnvelope(element)) return { element, value };
    return { element, value: decodeEnvelope(this.schema, typeof xml === "string" ? xml : decodeXmlBytes(xml).text) };
  }

  /** Throws a `ValidationError` for an invalid value. */
  encode(document: Document): string {
    if (isEnvelope(document.element)) return encodeEnvelope(this.schema, document.element, document.value);
    return encodeDocument(this.schema, this.#declarationOf(document), document.value);
  }

  /** From the JSON form to the TypeScript form. */
  fromJson(document: Document): Document {
    const { element, value: json } = document;
    if (isEnvelope(element)) return { element, value: envelopeFromJson(this.schema, json) };
    return { element, value: valueFromJson(this.schema, this.#declarationOf(document), json) };
  }

  sample(element: string, options?: SampleOptions): Document {
    return sampleElement(this.schema, this.findElement(element), options);
  }

  /** The package of bindings, by path. Only a file of the contract that is not UTF-8 is bytes. Throws an `OptionsError`. */
  generate(options: GenerateOptions = {}): Map<string, string | Uint8Array> {
    return generatePackage(this, options);
  }

  findElement(name: string): GlobalElement {
    return findElement(this.schema, name);
  }

  findOperation(query: OperationQuery): FoundOperation {
    return findOperation(this.services, query);
  }

  /** A root needs no declaration where it names its type. */
  #declarationOf({ element, value }: Document): ElementDeclaration {
    const name = parseExpandedName(element);
    const isDeclared = this.schema.elements.some((declared) => declared.name === name.local);
    return !isDeclared && isMembers(value) && value.$type ? undeclaredRoot(name) : this.findElement(element);
  }
}
