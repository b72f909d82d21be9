import type { ElementDeclaration } from "../descriptors/schema.js";
import type { Issue } from "../errors.js";
import { keepShapes } from "../keep-shapes.js";
import { escapeAttribute } from "../xml/characters.js";
import { readXml } from "../xml/reader.js";
import { XmlSyntaxError } from "../xml/syntax-error.js";
import { Decoder } from "./decoder.js";
import { ruleOf } from "./element-rule.js";
import { NestingError, writeRoot } from "./encode/element.js";
import { Pieces } from "./encode/pieces.js";
import { type EncodeOptions, type Key, Writing } from "./encode/writing.js";
import { Schema } from "./schema.js";

export type { EncodeOptions } from "./encode/writing.js";

export interface Encoded {
  /** The best effort also where there are issues, for sending an invalid message on purpose. */
  readonly xml: string;
  readonly issues: Issue[];
  /** The path of an issue key by key, where it was found in the value and not in the XML. */
  readonly keysOf: ReadonlyMap<Issue, readonly Key[]>;
}

/** Validates a value and writes it as one element, which declares the prefixes that it needs. */
export function encodeElement(
  schema: Schema,
  declaration: ElementDeclaration,
  value: unknown,
  options: EncodeOptions = {},
): Encoded {
  return schema.forms?.encode(declaration, value, options) ?? encodePlain(schema, declaration, value, options);
}

/** For a value in the default form. */
export function encodePlain(
  schema: Schema,
  declaration: ElementDeclaration,
  value: unknown,
  options: EncodeOptions,
): Encoded {
  const writing = new Writing(schema, options);
  const { issues, keysOf } = writing;
  let elementWith: (attributes: string) => string;
  try {
    elementWith = writeRoot(writing, ruleOf(schema, declaration), value);
  } catch (error) {
    if (error instanceof NestingError) return { xml: "", issues, keysOf };
    throw error;
  }
  const { declarations } = writing.prefixes;
  if (issues.length === 0 && (writing.needsReading || writing.hasDoubtfulReference)) {
    const inScope = Object.entries(options.prefixes ?? {}).map(
      ([name, prefix]) => ` xmlns:${prefix}="${escapeAttribute(name)}"`,
    );
    for (const issue of readBack(writing, declaration, elementWith(inScope.join("") + declarations)))
      issues.push(issue);
  }
  return { xml: elementWith((options.attributes ?? "") + declarations), issues, keysOf };
}

/** IDs, keys and what wildcards hold are checked where they are defined: in the XML. */
function readBack({ schema, options, attached }: Writing, declaration: ElementDeclaration, xml: string): Issue[] {
  const decoder = new Decoder(schema, declaration, {
    checkOnly: true,
    encoded: options.encoded !== undefined,
    attachment: (href) => attached.get(href),
    hasUnparsedEntity: () => true,
  });
  try {
    readXml(xml, decoder);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    return [{ path: options.path ?? "", message: error.message }];
  }
  return decoder.issues;
}

keepShapes(new Writing(new Schema([]), {}), new Pieces());
