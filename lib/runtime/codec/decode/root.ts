import type { ElementDeclaration } from "../../descriptors/schema.js";
import type { Issue } from "../../errors.js";
import { nearMiss } from "../../near-miss.js";
import type { StartTag } from "../../xml/events.js";
import { expandedName, type QName, XSI } from "../../xml/names.js";
import type { Position } from "../../xml/position.js";
import type { ReadXmlHandler } from "../../xml/reader.js";
import { Decoder } from "../decoder.js";
import type { DocumentOptions } from "../document.js";
import { UNDECLARED } from "../element-rule.js";
import type { Schema } from "../schema.js";
import { alternatives, inNamespace } from "../wording.js";
import { attributeValue } from "./instance.js";

/** A root needs no declaration where `xsi:type` gives it a type. */
export function undeclaredRoot({ namespace, local }: QName): ElementDeclaration {
  return { ...UNDECLARED, name: local, namespace };
}

/** Finds the declaration of a document's root, and passes the events on to its decoder. */
export class RootHandler implements ReadXmlHandler {
  element = "";
  decoder: Decoder | undefined = undefined;
  readonly #schema: Schema;
  readonly #options: DocumentOptions;
  readonly #locate: (offset: number) => Position;
  readonly #issues: Issue[];
  #entities: Set<string> | undefined = undefined;

  constructor(schema: Schema, options: DocumentOptions, locate: (offset: number) => Position, issues: Issue[]) {
    this.#schema = schema;
    this.#options = options;
    this.#locate = locate;
    this.#issues = issues;
  }

  open(tag: StartTag): void {
    if (this.element === "") this.#start(tag);
    this.decoder?.open(tag);
  }

  text(text: string): void {
    this.decoder?.text(text);
  }

  close(): void {
    this.decoder?.close();
  }

  leaf(name: QName, text: string): boolean {
    return this.decoder?.leaf(name, text) === true;
  }

  skipsSpace(): boolean {
    return this.decoder?.skipsSpace() !== false;
  }

  unparsedEntity(name: string): void {
    this.#entities ??= new Set();
    this.#entities.add(name);
  }

  #start(tag: StartTag): void {
    const { root, lenient, checkOnly } = this.#options;
    const locate = this.#locate;
    this.element = expandedName(tag.namespace, tag.local);
    const declaration = findRoot(this.#schema, tag, root, (message) => {
      this.#issues.push({ path: `/${tag.local}`, message, ...locate(tag.offset) });
    });
    const hasUnparsedEntity = (name: string): boolean => this.#entities?.has(name) === true;
    const options = { lenient, checkOnly, standalone: true, locate, hasUnparsedEntity };
    this.decoder = declaration && new Decoder(this.#schema, declaration, options);
  }
}

function findRoot(
  schema: Schema,
  tag: StartTag,
  expected: ElementDeclaration | undefined,
  report: (message: string) => void,
): ElementDeclaration | undefined {
  const { namespace, local } = tag;
  const candidates = expected ? [expected] : schema.elements;
  const declared = expected ?? schema.element(namespace, local);
  if (declared?.name === local && (declared.namespace ?? "") === namespace) return declared;
  if (!expected && attributeValue(tag, XSI, "type") !== undefined) return undeclaredRoot(tag);
  const namesakes = candidates.filter(({ name }) => name === local).map((element) => inNamespace(element.namespace));
  const names = candidates.map(({ name }) => name);
  const near = nearMiss(local, names);
  if (namesakes.length > 0)
    report(`<${local}> is ${inNamespace(namespace)}, but is expected ${alternatives(namesakes)}.`);
  else if (expected) report(`The root element is <${local}>, but <${expected.name}> is expected.`);
  else if (near) report(`The contract has no global element <${local}>. Did you mean <${near}>?`);
  else
    report(
      `The contract has no global element <${local}>.${names.length > 0 ? ` Expected ${alternatives(names.map((name) => `<${name}>`))}.` : ""}`,
    );
  return undefined;
}
