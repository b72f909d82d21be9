/** The constraints on a schema's markup that leave no trace in its components. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { targetNamespaceOf } from "../../../compiler/bundle/vocabulary.js";
import { FACETS } from "../../../compiler/xsd/facets.js";
import { childOf, childrenOf, needsLaterVersion, token } from "../../../compiler/xsd/syntax.js";
import { XS, XSI } from "../../../runtime/xml/names.js";
import { descendants, pointTo, type Report, type Subject } from "../subject.js";

type Table = ReadonlyMap<string, readonly string[]>;

const NOT_AT_TOP_LEVEL: Table = new Map([
  ["element", ["ref", "form", "minOccurs", "maxOccurs"]],
  ["attribute", ["ref", "form", "use"]],
  ["group", ["ref", "minOccurs", "maxOccurs"]],
  ["attributeGroup", ["ref"]],
]);

const ONLY_AT_TOP_LEVEL: Table = new Map([
  ["element", ["abstract", "final", "substitutionGroup"]],
  ["complexType", ["name", "abstract", "final", "block"]],
  ["simpleType", ["name", "final"]],
  ["group", ["name"]],
  ["attributeGroup", ["name"]],
]);

/** The order of the children of a definition or declaration. */
const RANKS = new Map(
  [
    ["annotation"],
    ["simpleType", "complexType", "simpleContent", "complexContent", "restriction", "extension", "list", "union"],
    ["group", "all", "choice", "sequence", "element", "any", "unique", "key", "keyref", ...FACETS],
    ["attribute", "attributeGroup"],
    ["anyAttribute"],
  ].flatMap((names, rank) => names.map((name) => [name, rank] as const)),
);

const SINGLE_FACETS = FACETS.filter((facet) => facet !== "pattern" && facet !== "enumeration");
const DEFINITIONS = ["simpleType", "complexType", "element", "attribute", "group", "attributeGroup", "notation"];
const REFERENCES = ["include", "import", "redefine"];

export function checkRepresentation(subject: Subject, report: Report): void {
  for (const schema of subject.schemas) {
    checkTopLevel(schema, report);
    const constraints: DocumentElement[] = [];
    for (const node of descendants(schema)) {
      const parent = subject.parentOf(node);
      if (node === schema || node.namespace !== XS || node.local === "annotation" || needsLaterVersion(node)) continue;
      checkPlace(node, parent?.local ?? "", report);
      if (node.local !== "redefine") checkOrder(node, report);
      checkNode(node, report);
      if (["key", "keyref", "unique"].includes(node.local)) constraints.push(node);
    }
    checkUnique(constraints, () => "identity constraint", report);
  }
}

function checkUnique(nodes: readonly DocumentElement[], spaceOf: (local: string) => string, report: Report): void {
  const seen = new Map<string, DocumentElement>();
  for (const node of nodes.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    if (!token(node, "name")) continue;
    const name = `${spaceOf(node.local)} "${token(node, "name")}"`;
    const first = seen.get(name);
    if (!first) seen.set(name, node);
    else
      report(
        "sch-props-correct",
        node,
        `The ${name} is already defined ${pointTo(first, node)}. Remove or rename one.`,
      );
  }
}

function checkTopLevel(schema: DocumentElement, report: Report): void {
  const definitions = childrenOf(schema, ...DEFINITIONS);
  const namespace = targetNamespaceOf(schema);
  checkUnique(definitions, (local) => (local.endsWith("Type") ? "type" : local), report);
  const firstDefinition = definitions[0] ? schema.children.indexOf(definitions[0]) : Infinity;
  for (const node of childrenOf(schema, ...REFERENCES)) {
    if (schema.children.indexOf(node) > firstDefinition) {
      report("schema-for-schemas", node, `An xs:${node.local} must come before the schema's definitions. Move it up.`);
    }
    if (node.local === "import" && (token(node, "namespace") ?? "") === namespace) {
      report(
        "src-import",
        node,
        "A schema cannot import its own target namespace. Use xs:include, or name the other one.",
      );
    }
    for (const type of childrenOf(node, "simpleType", "complexType")) {
      const derivation = childOf(childOf(type, "simpleContent", "complexContent") ?? type, "restriction", "extension");
      const name = token(type, "name");
      if (!name || (derivation && token(derivation, "base")?.split(":").at(-1) === name)) continue;
      report("src-redefine", type, `A redefined type must derive from its original. Make "${name}" its base.`);
    }
  }
  for (const node of namespace === XSI ? childrenOf(schema, "attribute") : []) {
    report(
      "no-xsi",
      node,
      "The attributes of the xsi namespace are built in, and cannot be declared. Remove this one.",
    );
  }
}

function checkPlace(node: DocumentElement, parent: string, report: Report): void {
  const topLevel = ["schema", "redefine", "override"].includes(parent);
  const inNamedGroup = parent === "group" ? ["minOccurs", "maxOccurs"] : undefined;
  const forbidden = inNamedGroup ?? (topLevel ? NOT_AT_TOP_LEVEL : ONLY_AT_TOP_LEVEL).get(node.local);
  for (const name of forbidden?.filter((one) => node.attributes.has(one)) ?? []) {
    const kind = inNamedGroup
      ? `The xs:${node.local} of a named group`
      : `A ${topLevel ? "top-level" : "local"} xs:${node.local}`;
    report("schema-for-schemas", node, `${kind} cannot have the attribute "${name}". Remove it.`);
  }
}

function checkOrder({ children, local }: DocumentElement, report: Report): void {
  let last: DocumentElement | undefined;
  for (const child of children) {
    const rank = child.namespace === XS ? RANKS.get(child.local) : undefined;
    if (rank === undefined) continue;
    const lastRank = RANKS.get(last?.local ?? "") ?? -1;
    const isSingle = rank === 1 ? local !== "union" : rank === 0 || rank === 4;
    if (rank < lastRank) {
      report(
        "schema-for-schemas",
        child,
        `In xs:${local}, xs:${child.local} must come before xs:${last?.local}. Move it up.`,
      );
    } else if ((rank === lastRank && isSingle) || last?.local.endsWith("Content")) {
      const remedy = last?.local.endsWith("Content") ? "Move it into the derivation." : "Keep one of them.";
      report(
        "schema-for-schemas",
        child,
        `In xs:${local}, xs:${child.local} cannot follow xs:${last?.local}. ${remedy}`,
      );
    } else last = child;
  }
}

function checkNode(node: DocumentElement, report: Report): void {
  const { local, attributes } = node;
  if (token(node, "maxOccurs") === "0" && Number(token(node, "minOccurs") ?? 1) > 0) {
    report(
      "p-props-correct",
      node,
      `maxOccurs is 0, but minOccurs is ${token(node, "minOccurs") ?? "1 by default"}. Write minOccurs="0".`,
    );
  }
  if (local === "element" || local === "attribute") {
    const rule = `src-${local}` as const;
    for (const [a, b] of [
      ["default", "fixed"],
      ["name", "ref"],
    ] as const) {
      if (attributes.has(a) && attributes.has(b))
        report(rule, node, `An xs:${local} cannot have both "${a}" and "${b}". Remove one.`);
    }
    if (attributes.has("ref") && childOf(node, "simpleType", "complexType")) {
      report(rule, node, `A reference cannot have a type of its own. Remove the type, or write "name" for "ref".`);
    }
  }
  if (local === "attribute") {
    const use = token(node, "use");
    if (attributes.has("default") && (use === "required" || use === "prohibited")) {
      report("src-attribute", node, `Only an optional attribute can have a default. Remove it, or use="${use}".`);
    }
    if (token(node, "name") === "xmlns")
      report("no-xmlns", node, '"xmlns" declares a namespace, and is no attribute. Remove it.');
  }
  if (local === "list" && attributes.has("itemType") && childOf(node, "simpleType")) {
    report("src-simple-type", node, 'An xs:list cannot have both "itemType" and an xs:simpleType. Remove one.');
  }
  if (local !== "restriction") return;
  const seen = new Set<string>();
  for (const facet of childrenOf(node, ...SINGLE_FACETS)) {
    if (seen.has(facet.local))
      report("src-single-facet-value", facet, `A restriction may state ${facet.local} once. Remove one.`);
    seen.add(facet.local);
  }
}
