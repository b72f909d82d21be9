import { describeCodePoint, findIllegalCharacter } from "./characters.js";
import type { XmlHandler } from "./events.js";
import { xmlLimits } from "./limits.js";
import { ContentReader } from "./reading/content.js";
import { readDoctype } from "./reading/doctype.js";
import { Entities } from "./reading/entities.js";
import { skipMisc, skipXmlDeclaration } from "./reading/misc.js";
import { NameTable } from "./reading/name-table.js";
import { Scanner } from "./reading/scanner.js";

export interface ReadXmlHandler extends XmlHandler {
  /** An entity declared with NDATA: a value of `xs:ENTITY` must name one. */
  unparsedEntity?(name: string): void;
}

export interface ReadXmlOptions {
  /** How deep elements may nest. 256 by default. */
  readonly maxDepth?: number;
  /** SOAP forbids a DOCTYPE. Allowed by default. */
  readonly doctype?: "allow" | "refuse";
}

/** Messages repeat the names of earlier ones, so a table passes from one document to the next. */
let spareNames: NameTable | undefined;

/**
 * Reads a document by XML 1.0 and Namespaces in XML 1.0, and throws `XmlSyntaxError` where it is not well-formed.
 * Nothing external is ever loaded. Its one leniency: byte-order marks and blank lines may precede the declaration.
 */
export function readXml(text: string, handler: ReadXmlHandler, options: ReadXmlOptions = {}): void {
  const scanner = new Scanner(text);
  refuseIllegalCharacters(scanner);
  const entities = new Entities(text.length);

  skipXmlDeclaration(scanner);
  skipAllMisc(scanner);
  // A DOCTYPE writes its attribute lists into the names, so it gets a table of its own.
  const hasDoctype = scanner.sees("<!DOCTYPE");
  const names = (!hasDoctype && spareNames) || new NameTable();
  if (hasDoctype) {
    if (options.doctype === "refuse") throw scanner.error("A DOCTYPE is not allowed in this document. Remove it.");
    scanner.take("<!DOCTYPE");
    readDoctype(scanner, { names, entities, unparsedEntity: (name) => handler.unparsedEntity?.(name) });
    skipAllMisc(scanner);
  }
  if (scanner.atEnd) throw scanner.error("The document is empty: it has no root element.");
  if (!scanner.sees("<")) throw scanner.expected('"<" to start the root element (is this XML at all?)');
  if (scanner.sees("<!") || scanner.sees("</")) {
    throw scanner.error("Only comments and one DOCTYPE, in capitals, may precede the root element. Remove this.");
  }

  try {
    new ContentReader(handler, names, entities, options.maxDepth ?? xmlLimits().maxDepth).readRoot(scanner);
  } finally {
    if (!hasDoctype) spareNames = names.isFull ? undefined : names;
  }

  skipAllMisc(scanner);
  if (!scanner.atEnd) {
    throw scanner.error("The document goes on after its root element. Remove the rest, or move it inside the root.");
  }
}

function skipAllMisc(scanner: Scanner): void {
  do scanner.skipSpace();
  while (skipMisc(scanner));
}

function refuseIllegalCharacters(scanner: Scanner): void {
  const index = findIllegalCharacter(scanner.text);
  if (index < 0) return;
  const character = describeCodePoint(scanner.text.charCodeAt(index));
  throw scanner.error(`XML 1.0 cannot hold the character ${character}. Remove it, or send the data as base64.`, index);
}
