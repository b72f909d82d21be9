import { isNode, type XmlNode } from "../codec/nodes.js";
import { isMembers } from "../codec/properties.js";
import type { SimpleTypeDescriptor, TypeId } from "../descriptors/schema.js";
import { builtInType } from "../values/built-in-types.js";
import { compileSimpleType } from "../values/compile-simple.js";
import type { SimpleCodec, SimpleValue } from "../values/simple-codec.js";
import { DIFFGRAM, MSDATA, parseExpandedName, XS, XSI } from "../xml/names.js";
import { builtInNamed, InlineSchema } from "./inline-schema.js";
import { decodeName, elementsIn, localName } from "./scoped-node.js";

/** `null` is DBNull. A column that holds XML is its generic node. */
export type DataValue = SimpleValue | XmlNode | null;
export type DataRow = Record<string, DataValue>;

/** A .NET DataSet or DataTable, with its current rows. */
export interface DataSet {
  readonly name: string;
  readonly tables: Record<string, DataRow[]>;
}

/** The DataSets anywhere in a reply's value, in order. Values take the types of the inline schema, if there is one. */
export function readDataSets(value: unknown): DataSet[] {
  const dataSets: DataSet[] = [];
  let declarations: XmlNode[] = [];
  const visit = (item: unknown): void => {
    if (Array.isArray(item)) for (const each of item) visit(each);
    else if (isNode(item) && Array.isArray(item.children)) {
      const node = item as XmlNode;
      if (node.name === `{${DIFFGRAM}}diffgram`) {
        dataSets.push(readDiffgram(node, new InlineSchema(declarations)));
        // SQL Server sends its named types once, with the first result.
        declarations = declarations.filter((each) => localName(each) === "simpleType");
      } else if (node.name.startsWith(`{${XS}}`) && localName(node) !== "schema") declarations.push(node);
      else visit(elementsIn(node));
    } else if (isMembers(item)) visit(Object.values(item));
  };
  visit(value);
  return dataSets;
}

function readDiffgram(diffgram: XmlNode, schema: InlineSchema): DataSet {
  const tables = new Map([...schema.tables.keys()].map((name): [string, DataRow[]] => [name, []]));
  const codecs = new Map<TypeId, SimpleCodec>();

  /** Text that does not fit its type stays text. */
  function typed(text: string, type: TypeId | undefined): SimpleValue {
    if (!type) return text;
    const codec = codecs.get(type) ?? compileSimpleType(type, (id) => builtInType(id) as SimpleTypeDescriptor);
    codecs.set(type, codec);
    const ignore = (): undefined => undefined;
    return (
      codec.read(text, { report: ignore, identify: ignore, resolve: ignore, hasUnparsedEntity: () => true }) ?? text
    );
  }

  function readCell(cell: XmlNode, type: TypeId | undefined): DataValue {
    if (/^(true|1)$/.test(cell.attributes?.[`{${XSI}}nil`] ?? "")) return null;
    if (cell.children.some((child) => typeof child !== "string")) return cell;
    return typed(cell.children.join(""), builtInNamed(cell.attributes?.[`{${XSI}}type`], cell) ?? type);
  }

  function readRow(row: XmlNode): void {
    const table = localName(row);
    const columns = schema.tables.get(table);
    const cells = new Map<string, DataValue>([...(columns?.keys() ?? [])].map((name) => [name, null]));
    for (const [key, text] of Object.entries(row.attributes ?? {})) {
      const { namespace, local } = parseExpandedName(key);
      const name =
        namespace === MSDATA ? /^hidden(.+)/.exec(local)?.[1] : namespace !== DIFFGRAM && namespace !== XSI && local;
      if (name) cells.set(name, typed(text, columns?.get(name)));
    }
    const nested: XmlNode[] = [];
    for (const child of elementsIn(row)) {
      const name = localName(child);
      if (child.attributes?.[`{${DIFFGRAM}}id`] !== undefined || (!columns?.has(name) && schema.tables.has(name)))
        nested.push(child);
      else cells.set(name, readCell(child, columns?.get(name)));
    }
    // A column mapped to the row's own text, under the name that .NET gives it by default.
    const text = row.children.filter((child) => typeof child === "string").join("");
    if (text.trim() !== "") cells.set(`${table}_text`, text);
    const rows = tables.get(table) ?? [];
    rows.push(decodeNames(cells));
    tables.set(table, rows);
    for (const child of nested) readRow(child);
  }

  // Its siblings, diffgr:before and diffgr:errors, hold earlier versions of rows and remarks on them.
  const data = elementsIn(diffgram).find(({ name }) => !name.startsWith(`{${DIFFGRAM}}`));
  for (const row of data ? elementsIn(data) : []) readRow(row);
  return { name: decodeName(schema.name ?? (data ? localName(data) : "")), tables: decodeNames(tables) };
}

function decodeNames<Value>(members: ReadonlyMap<string, Value>): Record<string, Value> {
  return Object.fromEntries([...members].map(([name, value]) => [decodeName(name), value]));
}
