import type { ArrayTypeDescriptor, TypeDescriptor } from "../../descriptors/schema.js";
import { show } from "../../values/messages.js";
import { escapeAttribute } from "../../xml/characters.js";
import { SOAP11_ENCODING, SOAP12_ENCODING } from "../../xml/names.js";
import { baseOf } from "../derivation.js";
import type { ElementRule } from "../element-rule.js";
import { type Inside, writeElement } from "./element.js";
import { Pieces } from "./pieces.js";
import type { Writing } from "./writing.js";

/** The name that `xsi:type` can give a value of a type, escaped. An anonymous simple type goes by that of its base. */
export function typeName(writing: Writing, type: TypeDescriptor): string | undefined {
  if (type.name !== undefined) return escapeAttribute(writing.prefixes.qualify(type.namespace, type.name));
  if (type.kind === "array") return writing.prefixes.qualify(encodingOf(writing), "Array");
  const base = type.kind === "simple" ? baseOf(writing.schema, type) : undefined;
  return base && typeName(writing, base);
}

/** The items of a SOAP-encoded array, row by row, and the attributes that describe them. */
export function writeArray(writing: Writing, type: ArrayTypeDescriptor, item: ElementRule, value: unknown): Inside {
  const { dimensions = 1 } = type;
  const sizes: number[] = [];
  const writeRank = (rows: unknown, rank: number): string => {
    if (rank === dimensions) return writeElement(writing, item, rows);
    if (!Array.isArray(rows)) {
      writing.report(`${show(rows)} is not allowed: expected an array.`);
      return "";
    }
    sizes[rank] ??= rows.length;
    if (rows.length !== sizes[rank]) writing.report(`Expected ${sizes[rank]} items, as in the first row.`);
    const pieces = new Pieces();
    for (const [index, row] of rows.entries()) {
      writing.keys.push(index);
      pieces.add(writeRank(row, rank + 1));
      writing.keys.pop();
    }
    return pieces.xml;
  };
  const content = writeRank(value, 0);
  const size = Array.from({ length: dimensions }, (_, rank) => sizes[rank] ?? 0);
  const prefix = writing.prefixFor(encodingOf(writing));
  const itemType = writing.schema.type(type.itemType);
  const attributes =
    writing.options.encoded === "1.2"
      ? ` ${prefix}:itemType="${namedOrAny(writing, itemType)}" ${prefix}:arraySize="${size.join(" ")}"`
      : ` ${prefix}:arrayType="${arrayTypeName(writing, itemType)}[${size.join(",")}]"`;
  return { attributes, content };
}

function encodingOf({ options }: Writing): string {
  return options.encoded === "1.2" ? SOAP12_ENCODING : SOAP11_ENCODING;
}

function namedOrAny(writing: Writing, type: TypeDescriptor): string | undefined {
  return typeName(writing, type) ?? typeName(writing, writing.schema.type("xs:anyType"));
}

/** `xsd:int[]` for the items of `xsd:int[][2]`. */
function arrayTypeName(writing: Writing, type: TypeDescriptor): string | undefined {
  if (type.kind !== "array" || type.name !== undefined) return namedOrAny(writing, type);
  return `${arrayTypeName(writing, writing.schema.type(type.itemType))}[${",".repeat((type.dimensions ?? 1) - 1)}]`;
}
