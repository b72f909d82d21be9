import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { schemasOf, targetNamespaceOf, typesOf, WSDL11 } from "../../../compiler/bundle/vocabulary.js";
import type { DefinitionKind } from "../../../compiler/wsdl/definitions.js";
import { attributeOf, childrenOf, nameOf } from "../../../compiler/wsdl/syntax.js";
import { isEncodingNamespace } from "../../../compiler/xsd/references.js";
import { resolveQName, XS } from "../../../runtime/xml/names.js";
import { descendants, type Report, type Subject } from "../subject.js";

/** The elements that refer to a definition: the attribute, and what it names. */
const REFERENCES = new Map<string, readonly [string, DefinitionKind]>([
  ...["input", "output", "fault", "header", "headerfault"].map((local) => [local, ["message", "message"]] as const),
  ["binding", ["type", "portType"]],
  ["port", ["binding", "binding"]],
]);

/** The children whose names must differ. Overloaded operations have a rule of the profile. */
const NAMED_CHILDREN = new Map([
  ["message", "part"],
  ["operation", "fault"],
  ["service", "port"],
]);

/** Follows every reference, also those that no SOAP port leads to. One that is broken becomes a diagnostic. */
export function checkReferences(subject: Subject, report: Report): void {
  const imported = ({ children }: DocumentElement): string[] =>
    children.filter(({ local }) => local === "import").map((node) => attributeOf(node, "namespace") ?? "");
  const schemas = subject.descriptions.flatMap(schemasOf);
  // A schema that is brought in the wrong way has a rule of its own.
  const importers = [...schemas, ...subject.descriptions, ...subject.descriptions.flatMap(typesOf)];
  const inTypes = new Set([XS, ...schemas.map(targetNamespaceOf), ...importers.flatMap(imported)]);

  for (const root of subject.descriptions) {
    const visible = [targetNamespaceOf(root), ...imported(root)];
    const definitions = root.children.filter(({ namespace, local }) => namespace === WSDL11 && local !== "types");
    for (const node of definitions.flatMap(descendants)) {
      if (!node.namespace.startsWith(WSDL11)) continue;
      checkReference(node, visible, subject, report);
      checkNames(node, report);
      if (node.local === "part" && node.namespace === WSDL11) checkPart(node, inTypes, subject, report);
    }
  }
}

function checkReference(
  node: DocumentElement,
  visible: readonly string[],
  { definitions }: Subject,
  report: Report,
): void {
  const [attribute = "", kind] = REFERENCES.get(node.local) ?? [];
  const written = attributeOf(node, attribute);
  const target = written && kind && definitions.find(written, node, kind);
  if (!target) return;
  const { namespace } = definitions.qualifiedName(target);
  if (visible.includes(namespace)) return;
  const message = `"${written}" is in the namespace "${namespace}", which this WSDL neither defines nor imports itself. Add a wsdl:import of ${target.file}.`;
  report("R2101", node, message);
}

function checkNames(parent: DocumentElement, report: Report): void {
  const local = NAMED_CHILDREN.get(parent.local);
  const seen = new Set<string>();
  for (const child of local ? childrenOf(parent, local) : []) {
    const name = nameOf(child);
    if (name && seen.has(name)) {
      report(
        "wsdl-duplicate",
        child,
        `The ${parent.local} already has a ${local} "${name}". Remove or rename this one.`,
      );
    }
    seen.add(name);
  }
}

function checkPart(part: DocumentElement, inTypes: Set<string>, { reader }: Subject, report: Report): void {
  const space = part.attributes.has("element") ? "element" : "type";
  const written = attributeOf(part, space);
  const name = written && resolveQName(written, part.scope);
  if (!name || inTypes.has(name.namespace) || isEncodingNamespace(name.namespace)) return;
  if (!reader.symbols.get(space, name)) return;
  const message = `"${written}" is in a namespace that no schema in wsdl:types defines or imports itself. Add <xs:import namespace="${name.namespace}"/> to one.`;
  report("R2102", part, message);
  // One import mends every part of that namespace.
  inTypes.add(name.namespace);
}
