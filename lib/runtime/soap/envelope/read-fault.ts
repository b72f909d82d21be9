import { baseOf, findType } from "../../codec/derivation.js";
import type { XmlNode } from "../../codec/nodes.js";
import { ANY_TYPE } from "../../codec/schema.js";
import type { TypeDescriptor } from "../../descriptors/schema.js";
import type { FaultDescriptor } from "../../descriptors/service.js";
import { expandedName, resolveQName, XML, XSI } from "../../xml/names.js";
import type { Fault } from "../errors.js";
import { BODY_PATH, type Reading } from "./reading.js";
import { attributeOf, elementsOf, hasName, nodeOf, type Recording, textOf } from "./recording.js";

/** Goes by local names, in any case, since services mix up the two versions and qualify what they should not. */
export function readFault(reading: Reading, fault: Recording, declared: readonly FaultDescriptor[]): Fault {
  const codes: string[] = [];
  for (let code = child(fault, "code", "faultcode"); code; code = child(code, "subcode")) {
    codes.push(qualifiedName(child(code, "value") ?? code));
  }
  const reason = child(fault, "reason", "faultstring");
  const texts = elementsOf(reason).filter(({ tag }) => tag.local === "Text");
  const english = texts.find(({ tag }) => /^en\b/i.test(attributeOf(tag, XML, "lang") ?? ""));
  const [code = "", ...subcodes] = codes;
  if (code === "" || !reason) reading.report(`${BODY_PATH}/Fault`, "A fault needs a code and a reason.", fault.tag);
  return {
    code,
    subcodes,
    reason: trimmed(english ?? texts[0] ?? reason) ?? "",
    node: trimmed(child(fault, "node", "faultactor")),
    role: trimmed(child(fault, "role")),
    ...readDetail(reading, child(fault, "detail"), declared),
  };
}

function readDetail(
  reading: Reading,
  accessor: Recording | undefined,
  declared: readonly FaultDescriptor[],
): Pick<Fault, "faultName" | "detail" | "detailNodes"> {
  if (!accessor) return {};
  const detail = reading.references?.resolve(accessor) ?? accessor;
  const entries = elementsOf(detail);
  if (entries.length === 0) {
    const text = trimmed(detail);
    return text ? { detail: text, detailNodes: [text] } : {};
  }
  const detailNodes = detail.children.flatMap((entry): (XmlNode | string)[] =>
    typeof entry !== "string" ? [nodeOf(entry, reading.replay)] : entry.trim() ? [entry] : [],
  );
  const typed = (entry: Recording, fault: FaultDescriptor, parent: string): ReturnType<typeof readDetail> => ({
    faultName: fault.name,
    detail: reading.decode(entry, fault, `${BODY_PATH}/Fault${parent}`),
    detailNodes,
  });
  const tests: ((entry: Recording, fault: FaultDescriptor) => boolean)[] = [
    ({ tag }, fault) => hasName(tag, fault.element) && !fault.encoded,
    // Encoded faults often share a part name, and differ in type alone.
    (entry, fault) => fault.encoded === true && typeOf(reading, entry)?.id === fault.element.type,
    ({ tag }, fault) => tag.local === fault.element.name && (reading.lenient || fault.encoded === true),
  ];
  for (const test of tests) {
    for (const entry of entries) {
      const fault = declared.find((candidate) => test(entry, candidate));
      if (fault) return typed(entry, fault, `/${accessor.tag.local}`);
    }
  }
  // Axis names an entry after its exception's class, which may be a subclass. NuSOAP puts the type on the detail itself.
  for (const entry of [...entries, accessor]) {
    for (let type = typeOf(reading, entry); type && type.id !== ANY_TYPE.id; type = baseOf(reading.schema, type)) {
      const { id, kind } = type;
      const fault = kind !== "simple" && declared.find(({ element }) => element.type === id);
      if (fault) return typed(entry, fault, entry === accessor ? "" : `/${accessor.tag.local}`);
    }
  }
  return { detail: detailNodes, detailNodes };
}

function typeOf(reading: Reading, entry: Recording): TypeDescriptor | undefined {
  const { tag } = reading.references?.resolve(entry) ?? entry;
  const name = resolveQName(attributeOf(tag, XSI, "type") ?? "", tag.scope);
  return name && findType(reading.schema, name.namespace, name.local);
}

function child(parent: Recording, ...names: string[]): Recording | undefined {
  return elementsOf(parent).find(({ tag }) => names.includes(tag.local.toLowerCase()));
}

function trimmed(element: Recording | undefined): string | undefined {
  return element && textOf(element).trim();
}

/** As written, where its prefix is not declared. */
function qualifiedName(element: Recording): string {
  const text = textOf(element).trim();
  const name = text === "" ? undefined : resolveQName(text, element.tag.scope);
  return name ? expandedName(name.namespace, name.local) : text;
}
