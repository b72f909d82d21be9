import type { ElementDeclaration } from "../descriptors/schema.js";
import { type Issue, ValidationError, type Verdict } from "../errors.js";
import { keepShapes } from "../keep-shapes.js";
import { decodeXmlBytes, XmlEncodingError } from "../xml/charset.js";
import { createLocator } from "../xml/position.js";
import { readXml } from "../xml/reader.js";
import { XmlSyntaxError } from "../xml/syntax-error.js";
import { RootHandler } from "./decode/root.js";
import { encodeElement } from "./encoder.js";
import { Schema } from "./schema.js";

export { undeclaredRoot } from "./decode/root.js";

export interface DocumentOptions {
  /** The element that the root must be. By default it may be any global one. */
  readonly root?: ElementDeclaration | undefined;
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

/** Never throws for a bad document: what is not even XML is an issue too. */
export function decodeDocument(
  schema: Schema,
  xml: string | Uint8Array,
  options: DocumentOptions = {},
): DecodedDocument {
  const own: Issue[] = [];
  const text = textOf(xml, own);
  const root = new RootHandler(schema, options, createLocator(text ?? ""), own);
  try {
    if (text !== undefined) readXml(text, root);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    own.push({ path: "", message: error.message, line: error.line, column: error.column });
  }
  const { element, decoder } = root;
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
  const checking = { root: options.root, checkOnly: !schema.forms };
  const issues =
    text === undefined ? problems : (options.instead?.(text) ?? decodeDocument(schema, text, checking).issues);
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

keepShapes(new RootHandler(new Schema([]), {}, createLocator(""), []));
