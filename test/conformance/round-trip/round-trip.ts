import { isDeepStrictEqual } from "node:util";
import { type Contract, toJson } from "../../../lib/index.js";
import { decodeXmlBytes } from "../../../lib/runtime/xml/charset.js";
import { readTree, type Tree } from "../../support/xml-tree.js";

const XSI = "{http://www.w3.org/2001/XMLSchema-instance}";

/** Why a valid document does not survive XML → object → JSON → object → XML; undefined where it does. */
export function roundTripProblem(contract: Contract, bytes: Uint8Array): string | undefined {
  try {
    const decoded = contract.decode(bytes);
    const xml = contract.encode(decoded);
    if (!isDeepStrictEqual(contract.decode(xml), decoded)) return "the written document decodes to another value";
    const json = JSON.parse(JSON.stringify({ ...decoded, value: toJson(decoded.value) }));
    const defaults = new Set(
      [...JSON.stringify(contract.descriptor).matchAll(/"valueConstraint":\{"value":(".*?")[,}]/g)].map(([, text]) =>
        JSON.parse(text),
      ),
    );
    const original = readTree(decodeXmlBytes(bytes).text);
    return (
      difference(original, readTree(xml), defaults) ??
      difference(original, readTree(contract.encode(contract.fromJson(json))), defaults)
    );
  } catch (error) {
    return String(error);
  }
}

/** Prefixes, indentation, schema locations and the spelling of a value may differ; nothing else. */
function difference(a: Tree, b: Tree, defaults: Set<string>): string | undefined {
  if (a.name !== b.name) return `${a.name} became ${b.name}`;
  if (a.children.length !== b.children.length)
    return `${a.name} has ${b.children.length} children, not ${a.children.length}`;
  for (const name of new Set([...a.attributes.keys(), ...b.attributes.keys()])) {
    const [before, after] = [a.attributes.get(name), b.attributes.get(name)];
    if (after === undefined && isImplied(name, before ?? "")) continue;
    if (before === undefined || after === undefined || !sameValue(before, a, after, b))
      return `${a.name}/@${name}: ${before} became ${after}`;
  }
  for (const [index, text] of a.texts.entries()) {
    const isDefault = text === "" && [...defaults].some((value) => sameValue(value, a, b.texts[index], b));
    if (!isDefault && !sameValue(text, a, b.texts[index], b)) return `${a.name}: "${text}" became "${b.texts[index]}"`;
  }
  for (const [index, child] of a.children.entries()) {
    const problem = difference(child, b.children[index], defaults);
    if (problem) return problem;
  }
  return undefined;
}

/** An `xsi:type` goes where it names the declared type; that the value is the same shows that it did. */
function isImplied(name: string, value: string): boolean {
  return name === `${XSI}nil` ? /false|0/.test(value) : name.startsWith(XSI);
}

function sameValue(before: string, a: Tree, after: string, b: Tree): boolean {
  const [left, right] = [before, after].map((text) => text.split(/[ \t\r\n]+/).filter(Boolean));
  if (right.length === 1 && /^[\w+/]+=*$/.test(right[0]) && left.join("") === right[0]) return true;
  return (
    left.length === right.length &&
    left.every((token, index) => meanings(token, a).some((meaning) => meanings(right[index], b).includes(meaning)))
  );
}

function meanings(token: string, { namespaces }: Tree): string[] {
  const [local, prefix = ""] = token.split(":").reverse();
  const isInteger = /^[+-]?\d+$/.test(token);
  const isFloat = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/.test(token);
  return [
    token,
    `QName {${namespaces[prefix] ?? (prefix ? `undeclared ${prefix}` : "")}}${local}`,
    ...(isInteger ? [`integer ${BigInt(token)}`] : []),
    // A long integer may have been a double, but only if one side is not written as an integer.
    ...(isFloat && (!isInteger || Number.isSafeInteger(Number(token))) ? [`integer ${Number(token) + 0}`] : []),
    ...(isFloat && isInteger && String(Number(token)).includes("e") ? [`integer ${Number(token)}`] : []),
    ...(/^([0-9a-f]{2})+$/i.test(token) ? [`hex ${token.toLowerCase()}`] : []),
    ...(/^(true|1)$/.test(token) ? ["true"] : /^(false|0)$/.test(token) ? ["false"] : []),
  ];
}
