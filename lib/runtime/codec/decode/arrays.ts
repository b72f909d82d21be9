import type { StartTag } from "../../xml/events.js";
import { type QName, resolveQName, SOAP11_ENCODING, SOAP12_ENCODING } from "../../xml/names.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

export interface ArrayHeader {
  /** Undefined for an array of arrays. */
  readonly itemType: QName | undefined;
  /** Of each dimension; NaN where it is not stated. */
  readonly sizes: readonly number[];
}

/** How many absent items a sparse array may have. */
const MAX_GAP = 10_000;

function encodingAttribute({ attributes }: StartTag, name: string): string | undefined {
  for (const { local, namespace, value } of attributes)
    if (local === name && (namespace === SOAP11_ENCODING || namespace === SOAP12_ENCODING)) return value.trim();
  return undefined;
}

function numbers(text: string): number[] {
  return text.split(/\s*,\s*|\s+/).map((part) => (/^\d+$/.test(part) ? Number(part) : Number.NaN));
}

/** From SOAP 1.1's `arrayType`, or SOAP 1.2's `itemType` and `arraySize`. */
export function arrayHeader(tag: StartTag): ArrayHeader | undefined {
  const arrayType = encodingAttribute(tag, "arrayType");
  const bracket = arrayType?.lastIndexOf("[") ?? -1;
  const name = bracket < 0 ? encodingAttribute(tag, "itemType") : arrayType?.slice(0, bracket);
  const size = bracket < 0 ? encodingAttribute(tag, "arraySize") : arrayType?.slice(bracket + 1, -1);
  if (name === undefined && size === undefined) return undefined;
  return {
    itemType: name && !name.includes("[") ? resolveQName(name, tag.scope) : undefined,
    sizes: numbers(size ?? ""),
  };
}

/** Each item asks for it, so the frame keeps it. */
export function headerOf(frame: Frame): ArrayHeader | undefined {
  frame.arrayHeader ??= arrayHeader(frame.tag);
  return frame.arrayHeader;
}

/** Adds an item, at its `position` or after the array's `offset` where the array is sparse. */
export function addItem(reading: Reading, array: Frame, item: StartTag, value: unknown): void {
  array.items ??= [];
  const { items } = array;
  const stated =
    encodingAttribute(item, "position") ?? (items.length === 0 ? encodingAttribute(array.tag, "offset") : undefined);
  let index = items.length;
  if (stated !== undefined) {
    const sizes = headerOf(array)?.sizes ?? [];
    const wanted = numbers(stated.slice(1, -1)).reduce((flat, next, rank) => flat * (sizes[rank] ?? 0) + next);
    array.gap += Math.max(wanted - items.length, 0);
    if (array.gap <= MAX_GAP) index = wanted;
    else reading.report(`The position ${stated} is unreadable, or leaves more than ${MAX_GAP} items out.`);
  }
  while (items.length < index) items.push(null);
  items[index] = value;
}

/** Nests the items of a multi-dimensional array, which come row by row. */
export function finishArray(reading: Reading, { tag, items = [], plan }: Frame): unknown[] {
  const sizes = arrayHeader(tag)?.sizes ?? [];
  const dimensions = (plan?.type.kind === "array" && plan.type.dimensions) || sizes.length;
  if (dimensions < 2 || items.length === 0) return items;
  if (sizes.length !== dimensions || !sizes.slice(1).every((size) => size > 0) || dimensions > 32) {
    reading.report(`The array has ${dimensions} dimensions, and must state the size of each.`);
    return items;
  }
  return sizes.slice(1).reduceRight(chunks, items);
}

function chunks(items: unknown[], size: number): unknown[] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, row) => items.slice(row * size, (row + 1) * size));
}
