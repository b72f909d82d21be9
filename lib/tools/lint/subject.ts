import type { BindingInput } from "../../compiler/bind/binding.js";
import { resolveParts } from "../../compiler/bind/parts.js";
import type { Bundle, DocumentElement } from "../../compiler/bundle/bundle.js";
import { WSDL11 } from "../../compiler/bundle/vocabulary.js";
import type { Diagnostics } from "../../compiler/diagnostic.js";
import { Definitions } from "../../compiler/wsdl/definitions.js";
import { readWsdl } from "../../compiler/wsdl/read-wsdl.js";
import { childrenOf } from "../../compiler/wsdl/syntax.js";
import { readPart } from "../../compiler/wsdl/wsdl11/parts.js";
import { assembleSchemas } from "../../compiler/xsd/assemble.js";
import { SchemaReader } from "../../compiler/xsd/reader.js";
import { isBuiltInFile } from "../../compiler/xsd/syntax.js";
import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import type { Rule } from "./rules.js";

export type Report = (rule: Rule, at: SourceLocation, message: string) => void;

export function placeOf({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** How a message points from one place to another. */
export function pointTo(target: SourceLocation, from: SourceLocation): string {
  if (isBuiltInFile(target)) return "in a standard type";
  return target.file === from.file ? `on line ${target.line}` : `at ${target.file}:${target.line}`;
}

/** An element and all below it, without the free content of annotations. */
export function descendants(root: DocumentElement): DocumentElement[] {
  const nodes = [root];
  for (const { local, children } of nodes) {
    if (local !== "annotation" && local !== "documentation") for (const child of children) nodes.push(child);
  }
  return nodes;
}

/** The contract's own schemas that these are or lead to. */
export function schemasReached(roots: Iterable<DocumentElement>, { targets }: Bundle): DocumentElement[] {
  const reached = new Set(roots);
  for (const { children } of reached) {
    for (const child of children) for (const target of targets.get(child) ?? []) reached.add(target);
  }
  return [...reached].filter((schema) => !isBuiltInFile(schema));
}

/** A contract as the checks see it: the compiler's components, and the markup behind each. */
export class Subject {
  readonly bundle: Bundle;
  readonly reader: SchemaReader;
  readonly definitions: Definitions;
  readonly components: BindingInput;
  /** The contract's own `xs:schema` elements. */
  readonly schemas: readonly DocumentElement[];
  /** The WSDL 1.1 documents. */
  readonly descriptions: readonly DocumentElement[];
  readonly #nodes = new Map<string, DocumentElement>();
  readonly #parents = new Map<DocumentElement, DocumentElement>();
  readonly #broken: ReadonlySet<string>;

  constructor(bundle: Bundle, diagnostics: Diagnostics) {
    this.bundle = bundle;
    this.descriptions = bundle.wsdls.filter(({ namespace }) => namespace === WSDL11);
    this.definitions = new Definitions(bundle.wsdls, diagnostics);
    const wsdl = readWsdl(bundle, diagnostics);
    this.reader = new SchemaReader(bundle, diagnostics);
    const parts = resolveParts(wsdl, this.reader);
    this.#resolveOtherParts(new Set([...parts.keys()].map(({ location }) => placeOf(location))));
    this.components = { schemas: assembleSchemas(this.reader), wsdl, parts };

    const defining = [...this.reader.symbols.all()].map(({ document }) => document.node);
    this.schemas = schemasReached([...bundle.schemas, ...defining], bundle);
    const standalone = this.schemas.filter(({ file }) => !bundle.wsdls.some((root) => root.file === file));
    for (const root of [...bundle.wsdls, ...standalone]) {
      for (const node of descendants(root)) {
        this.#nodes.set(placeOf(node), node);
        for (const child of node.children) this.#parents.set(child, node);
      }
    }
    const errors = diagnostics.list().filter(({ severity }) => severity === "error");
    this.#broken = new Set(errors.map(placeOf));
  }

  nodeAt(place: SourceLocation): DocumentElement | undefined {
    return this.#nodes.get(placeOf(place));
  }

  parentOf(node: DocumentElement): DocumentElement | undefined {
    return this.#parents.get(node);
  }

  /** False where the compiler put in a stand-in for something inside, which no rule should judge. */
  isSound(place: SourceLocation): boolean {
    const node = this.#broken.size > 0 && this.nodeAt(place);
    return !node || !descendants(node).some((inner) => this.#broken.has(placeOf(inner)));
  }

  /** The compiler looks up only the parts that a SOAP binding uses. */
  #resolveOtherParts(resolved: ReadonlySet<string>): void {
    for (const node of this.definitions.all("message").flatMap((message) => childrenOf(message, "part"))) {
      const part = resolved.has(placeOf(node)) ? undefined : readPart(node, this.definitions);
      if (part?.kind === "element") this.reader.elementNamed(part.reference, node);
      else if (part) this.reader.typeNamed(part.reference, node);
    }
  }
}
