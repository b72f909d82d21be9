import { isNmtoken } from "../characters.js";
import { characterOf, type Entities, readReference } from "./entities.js";
import { refuseColon, skipMisc } from "./misc.js";
import type { AttributeDefinition, NameTable } from "./name-table.js";
import type { Scanner } from "./scanner.js";

/** Where a DOCTYPE's declarations go. */
export interface Declarations {
  readonly entities: Entities;
  readonly names: NameTable;
  unparsedEntity(name: string): void;
}

/** Reads what follows `<!DOCTYPE`. The external subset is never loaded. */
export function readDoctype(scanner: Scanner, declarations: Declarations): void {
  scanner.requireSpace();
  scanner.name("the root element's name");
  if (scanner.skipSpace()) skipExternalId(scanner, false);
  scanner.skipSpace();
  if (scanner.take("[")) {
    readSubset(scanner, declarations);
    scanner.require("]", "to end the DOCTYPE's declarations");
    scanner.skipSpace();
  }
  scanner.require(">", "to end the DOCTYPE");
}

function readSubset(scanner: Scanner, declarations: Declarations): void {
  for (scanner.skipSpace(); !scanner.atEnd && !scanner.sees("]"); scanner.skipSpace()) {
    const start = scanner.index;
    if (scanner.take("%")) {
      const name = scanner.name("the name of a parameter entity");
      scanner.require(";", "after the entity's name");
      declarations.entities.expand(`%${name}`, scanner, start, (entity) => {
        readSubset(entity, declarations);
        if (!entity.atEnd) throw entity.expected("a declaration");
      });
    } else if (!skipMisc(scanner)) {
      readDeclaration(scanner, declarations);
      scanner.skipSpace();
      scanner.require(">", "to end the declaration");
    }
  }
}

function readDeclaration(scanner: Scanner, declarations: Declarations): void {
  const keyword = ["ENTITY", "ATTLIST", "ELEMENT", "NOTATION"].find((word) => scanner.take(`<!${word}`));
  if (!keyword) throw scanner.expected('an ENTITY, ATTLIST, ELEMENT or NOTATION declaration, or "]"');
  scanner.requireSpace();
  if (keyword === "ENTITY") readEntity(scanner, declarations);
  else if (keyword === "ATTLIST") readAttributeList(scanner, declarations);
  else {
    scanner.name("a name");
    scanner.requireSpace();
    if (keyword === "ELEMENT") skipContentSpec(scanner);
    else if (!skipExternalId(scanner, true)) throw scanner.expected("SYSTEM or PUBLIC");
  }
}

function skipExternalId(scanner: Scanner, isNotation: boolean): boolean {
  if (scanner.take("PUBLIC")) {
    scanner.requireSpace();
    const start = scanner.index;
    const illegal = scanner.quoted("public identifier").search(/[^-\w \r\n'()+,./:=?;!*#@$%]/);
    if (illegal >= 0) throw scanner.error("A public identifier cannot hold this. Remove it.", start + 1 + illegal);
    const isSpaced = scanner.skipSpace();
    if (isNotation && scanner.sees(">")) return true;
    if (!isSpaced) throw scanner.expected("a space and the system identifier");
  } else if (scanner.take("SYSTEM")) {
    scanner.requireSpace();
  } else {
    return false;
  }
  scanner.quoted("system identifier");
  return true;
}

function readEntity(scanner: Scanner, declarations: Declarations): void {
  const isParameter = scanner.take("%");
  if (isParameter) scanner.requireSpace();
  const name = scanner.name("the entity's name");
  refuseColon(scanner, name);
  scanner.requireSpace();
  const text = skipExternalId(scanner, false) ? undefined : readEntityValue(scanner);
  const isFirst = declarations.entities.declare(isParameter ? `%${name}` : name, text);
  if (text === undefined && !isParameter && scanner.skipSpace() && scanner.take("NDATA")) {
    scanner.requireSpace();
    scanner.name("the notation's name");
    if (isFirst) declarations.unparsedEntity(name);
  }
}

/** Character references are replaced now, and entity references when the entity is used. */
function readEntityValue(scanner: Scanner): string {
  const start = scanner.index + 1;
  const literal = scanner.quoted("entity's value");
  const end = scanner.index;
  let value = "";
  let copied = 0;
  for (const { 0: sign, index } of literal.matchAll(/[&%]/g)) {
    if (sign === "%") throw scanner.error('An entity\'s value cannot hold "%" here. Write &#37;.', start + index);
    const reference = readReference(scanner, start + index);
    if (!reference.startsWith("#")) continue;
    value += scanner.normalizeLineEnds(literal.slice(copied, index)) + characterOf(reference, scanner, start + index);
    copied = scanner.index - start;
  }
  scanner.index = end;
  return value + scanner.normalizeLineEnds(literal.slice(copied));
}

function readAttributeList(scanner: Scanner, { entities, names }: Declarations): void {
  const element = names.read(scanner, "an element's name");
  element.definitions ??= new Map();
  while (scanner.skipSpace() && !scanner.sees(">")) {
    const name = names.read(scanner, "an attribute's name");
    scanner.requireSpace();
    const isTokenized = readAttributeType(scanner) !== "CDATA";
    scanner.requireSpace();
    const definition: AttributeDefinition = { isTokenized, value: readDefault(scanner, entities) };
    if (element.definitions.has(name)) continue;
    element.definitions.set(name, definition);
    if (definition.value === undefined) continue;
    element.defaulted ??= [];
    element.defaulted.push(name);
  }
}

function readAttributeType(scanner: Scanner): string {
  const start = scanner.index;
  const type = scanner.token();
  if (/^(?:CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/.test(type)) return type;
  if (type === "NOTATION") scanner.requireSpace();
  else if (type !== "") throw scanner.error("This is no attribute type. Write, for example, CDATA.", start);
  scanner.require("(", "or an attribute type");
  do {
    scanner.skipSpace();
    if (type === "NOTATION") scanner.name("a notation's name");
    else if (!isNmtoken(scanner.token())) throw scanner.expected("a name token");
    scanner.skipSpace();
  } while (scanner.take("|"));
  scanner.require(")", "to end the list");
  return type;
}

function readDefault(scanner: Scanner, entities: Entities): string | undefined {
  if (scanner.take("#REQUIRED") || scanner.take("#IMPLIED")) return undefined;
  if (scanner.take("#FIXED")) scanner.requireSpace();
  const start = scanner.index + 1;
  scanner.quoted("default value");
  const end = scanner.index;
  const value = entities.attributeValue(scanner, start, end - 1);
  scanner.index = end;
  return value;
}

/** Only the grammar is checked: documents are validated against schemas, never against a DTD. */
function skipContentSpec(scanner: Scanner): void {
  if (scanner.take("EMPTY") || scanner.take("ANY")) return;
  scanner.require("(", "or EMPTY or ANY");
  scanner.skipSpace();
  if (!scanner.take("#PCDATA")) {
    skipChildren(scanner);
    return;
  }
  let hasNames = false;
  for (scanner.skipSpace(); scanner.take("|"); scanner.skipSpace()) {
    scanner.skipSpace();
    scanner.name("an element's name");
    hasNames = true;
  }
  if (!scanner.take(")*")) scanner.require(hasNames ? ")*" : ")", "to end the mixed content");
}

function skipChildren(scanner: Scanner): void {
  // For each open group, its separator, or "" before the first one.
  const groups = [""];
  for (;;) {
    for (scanner.skipSpace(); scanner.take("("); scanner.skipSpace()) groups.push("");
    scanner.name("an element's name");
    for (;;) {
      scanner.take("?") || scanner.take("*") || scanner.take("+");
      if (groups.length === 0) return;
      scanner.skipSpace();
      if (!scanner.take(")")) break;
      groups.pop();
    }
    const separator = groups.pop() || (scanner.sees("|") ? "|" : ",");
    scanner.require(separator, 'or ")" in the content model');
    groups.push(separator);
  }
}
