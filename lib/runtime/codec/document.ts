import type { ElementDeclaration } from "../descriptors/schema.js";
import { type Issue, ValidationError, type Verdict } from "../errors.js";
import { nearMiss } from "../near-miss.js";
import { decodeXmlBytes, XmlEncodingError } from "../xml/charset.js";
import type { StartTag } from "../xml/events.js";
import { expandedName, type QName, XSI } from "../xml/names.js";
import { createLocator } from "../xml/position.js";
import { readXml } from "../xml/reader.js";
import { XmlSyntaxError } from "../xml/syntax-error.js";
import { attributeValue } from "./decode/instance.js";
import { Decoder } from "./decoder.js";
import { UNDECLARED } from "./element-rule.js";
import { encodeElement } from "./encoder.js";
import type { Schema } from "./schema.js";
import { alternatives, inNamespace } from "./wording.js";

export interface DocumentOptions {
  /** The element that the root must be. By default it may be any global one. */
  readonly root?: ElementDeclaration;
  readonly lenient?: boolean;
  readonly checkOnly?: boolean;
}

export interface DecodedDocument {
  /** `{namespace}local`; `""` where there is no root to be read. */
  readonly element: string;
  readonly value: unknown;
  /** In document order. */
  readonly issues: Issue[];
}

/** A root needs no declaration where `xsi:type` gives it a type. */
export function undeclaredRoot({ namespace, local }: QName): ElementDeclaration {
  return { ...UNDECLARED, name: local, namespace };
}

/** Never throws for a bad document: what is not even XML is an issue too. */
export function decodeDocument(
  schema: Schema,
  xml: string | Uint8Array,
  options: DocumentOptions = {},
): DecodedDocument {
  const own: Issue[] = [];
  const text = textOf(xml, own);
  const locate = createLocator(text ?? "");
  const entities = new Set<string>();
  let element = "";
  let decoder: Decoder | undefined;
  const start = (tag: StartTag): void => {
    element = expandedName(tag.namespace, tag.local);
    const report = (message: string): void => void own.push({ path: `/${tag.local}`, message, ...locate(tag.offset) });
    const declaration = findRoot(schema, tag, options.root, report);
    const hasUnparsedEntity = (name: string): boolean => entities.has(name);
    decoder =
      declaration && new Decoder(schema, declaration, { ...options, standalone: true, locate, hasUnparsedEntity });
  };
  try {
    if (text !== undefined) {
      readXml(text, {
        open(tag) {
          if (element === "") start(tag);
          decoder?.open(tag);
        },
        text: (piece) => decoder?.text(piece),
        close: () => decoder?.close(),
        unparsedEntity: (name) => void entities.add(name),
      });
    }
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    own.push({ path: "", message: error.message, line: error.line, column: error.column });
  }
  const issues = [...own, ...(decoder?.issues ?? [])];
  issues.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  return { element, value: decoder?.value, issues };
}

/** `instead` may take over the check of a text, by giving its issues. */
export function checkDocument(
  schema: Schema,
  xml: string | Uint8Array,
  options: Pick<DocumentOptions, "root"> & { readonly instead?: (text: string) => Issue[] | undefined } = {},
): Verdict {
  const problems: Issue[] = [];
  const text = textOf(xml, problems);
  const issues =
    text === undefined
      ? problems
      : (options.instead?.(text) ?? decodeDocument(schema, text, { ...options, checkOnly: !schema.forms }).issues);
  return { valid: issues.length === 0, issues };
}

export function readDocument(
  schema: Schema,
  xml: string | Uint8Array,
  options?: DocumentOptions,
): { element: string; value: unknown } {
  const { element, value, issues } = decodeDocument(schema, xml, options);
  if (issues.length > 0) throw new ValidationError("The document", issues);
  return { element, value };
}

export function encodeDocument(schema: Schema, declaration: ElementDeclaration, value: unknown): string {
  const { xml, issues } = encodeElement(schema, declaration, value);
  if (issues.length > 0) throw new ValidationError("The value", issues);
  return xml;
}

function textOf(xml: string | Uint8Array, issues: Issue[]): string | undefined {
  try {
    return typeof xml === "string" ? xml : decodeXmlBytes(xml).text;
  } catch (error) {
    if (!(error instanceof XmlEncodingError)) throw error;
    issues.push({ path: "", message: error.message, line: 1, column: 1 });
    return undefined;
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
