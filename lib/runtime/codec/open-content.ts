import { ValidationError } from "../errors.js";
import type { SimpleValue } from "../values/simple-codec.js";
import { expandedName, parseExpandedName } from "../xml/names.js";
import { readXml } from "../xml/reader.js";
import type { BoundElement } from "./bound-element.js";
import { NodeBuilder, writeNode, type XmlNode } from "./nodes.js";
import { own, setOwn } from "./properties.js";

/** The value of an `xs:anySimpleType` element: its text, or a value of the type that `xsi:type` names. */
export type AnySimpleValue = string | { $type: string; $value: SimpleValue };

/** The content of an element whose type is not known. */
export interface GenericContent {
  $type?: undefined;
  $items?: (string | { $any: XmlNode })[];
  $anyAttributes?: Record<string, string>;
}

/** The value of an `xs:anyType` element. A plain value may be sent, but never comes back as one. */
export type AnyValue =
  GenericContent | { $type: string; [member: string]: unknown } | string | number | bigint | boolean | Uint8Array;

/** Fields by local name: text, null for nil, a record for an element with children, and an array where a name repeats. */
export interface FlatRecord {
  [name: string]: FlatValue | FlatValue[];
}
export type FlatValue = string | null | FlatRecord;

const NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil";

export function parseNode(xml: string): XmlNode {
  const builder = new NodeBuilder();
  readXml(xml, builder);
  return builder.node;
}

/** Reads a node that a wildcard matched as the element that it is. */
export function fromNode<T>(element: BoundElement<T>, node: XmlNode): T {
  return element.decode(writeNode(node));
}

/** Makes a node for a wildcard from a typed value. */
export function toNode<T>(element: BoundElement<T>, value: T): XmlNode {
  return parseNode(element.encode(value));
}

/** For wildcards that hold fields, as Salesforce's partner API has them. Namespaces and attributes are left behind. */
export function nodesToRecord(nodes: readonly (XmlNode | string)[] = []): FlatRecord {
  const record: FlatRecord = {};
  for (const node of nodes) {
    if (typeof node === "string") continue;
    const { local } = parseExpandedName(node.name);
    const earlier = own(record, local);
    const value = flatValue(node);
    if (Array.isArray(earlier)) earlier.push(value);
    else setOwn(record, local, earlier === undefined ? value : [earlier, value]);
  }
  return record;
}

export interface FlatInput {
  readonly [name: string]: FlatItem | readonly FlatItem[] | undefined;
}
type FlatItem = string | number | bigint | boolean | null | FlatInput;

/** The reverse of `nodesToRecord`, with every node in one namespace. */
export function recordToNodes(record: FlatInput, namespace = ""): XmlNode[] {
  return Object.entries(record).flatMap(([local, values]) => {
    const name = expandedName(namespace, local);
    const items: readonly FlatItem[] =
      values === undefined ? [] : Array.isArray(values) ? values : [values as FlatItem];
    return items.map((value): XmlNode => {
      if (value === null) return { name, attributes: { [NIL]: "true" }, children: [] };
      if (value instanceof Date) {
        throw new ValidationError("The record", [
          { path: local, message: "Give a date as the string that is to be sent." },
        ]);
      }
      return { name, children: typeof value === "object" ? recordToNodes(value, namespace) : [String(value)] };
    });
  });
}

function flatValue({ attributes, children }: XmlNode): FlatValue {
  if (/^\s*(true|1)\s*$/.test(attributes?.[NIL] ?? "")) return null;
  return children.every((child) => typeof child === "string") ? children.join("") : nodesToRecord(children);
}
