import { nearMiss } from "../../runtime/near-miss.js";
import { isNcName } from "../../runtime/xml/characters.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { needsLaterVersion, token, tokens } from "./syntax.js";

const OCCURS = "minOccurs maxOccurs";
const GROUPS = "group all choice sequence";
const ATTRIBUTES = "attribute attributeGroup anyAttribute";
const REDEFINABLE = "simpleType complexType group attributeGroup";
const FACETS =
  "length minLength maxLength totalDigits fractionDigits minInclusive maxInclusive minExclusive maxExclusive whiteSpace pattern enumeration";

/** Each element of XSD 1.0 with its attributes and its children, besides `id` and `annotation`. */
const ELEMENTS: readonly (readonly [names: string, attributes: string, children: string])[] = [
  [
    "schema",
    "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
    `include import redefine element attribute notation ${REDEFINABLE}`,
  ],
  ["include", "schemaLocation", ""],
  ["import", "namespace schemaLocation", ""],
  ["redefine", "schemaLocation", REDEFINABLE],
  ["notation", "name public system", ""],
  [
    "element",
    `name ref type form default fixed nillable abstract block final substitutionGroup ${OCCURS}`,
    "simpleType complexType unique key keyref",
  ],
  ["attribute", "name ref type form default fixed use", "simpleType"],
  ["complexType", "name mixed abstract block final", `simpleContent complexContent ${GROUPS} ${ATTRIBUTES}`],
  ["simpleContent", "", "restriction extension"],
  ["complexContent", "mixed", "restriction extension"],
  ["restriction", "base", `simpleType ${FACETS} ${GROUPS} ${ATTRIBUTES}`],
  ["extension", "base", `${GROUPS} ${ATTRIBUTES}`],
  ["group", `name ref ${OCCURS}`, "all choice sequence"],
  ["sequence choice", OCCURS, "element group choice sequence any"],
  ["all", OCCURS, "element"],
  ["any", `namespace processContents ${OCCURS}`, ""],
  ["anyAttribute", "namespace processContents", ""],
  ["attributeGroup", "name ref", ATTRIBUTES],
  ["simpleType", "name final", "restriction list union"],
  ["list", "itemType", "simpleType"],
  ["union", "memberTypes", "simpleType"],
  ["unique key", "name", "selector field"],
  ["keyref", "name refer", "selector field"],
  ["selector field", "xpath", ""],
  [FACETS, "value fixed", ""],
];

const VOCABULARY = new Map(
  ELEMENTS.flatMap(([names, attributes, children]) =>
    tokens(names).map(
      (name) =>
        [name, { attributes: new Set(tokens(`id ${attributes}`)), children: new Set(tokens(children)) }] as const,
    ),
  ),
);

/** What becomes of each element and attribute of XSD 1.1. */
const XSD_11 = new Map([
  ["xs:assert", "its test goes unchecked"],
  ["xs:assertion", "its test goes unchecked"],
  ["xs:alternative", "the element always has its declared type, and the alternative goes unchecked"],
  ["xs:openContent", "the extra elements that it allows are treated as unknown"],
  ["xs:defaultOpenContent", "the extra elements that it allows are treated as unknown"],
  ["xs:explicitTimezone", "whether a value has a time zone goes unchecked"],
  ["xs:override", "its definitions are used, and whether they may override goes unchecked"],
  ["defaultAttributes", "those attributes are not added to the types, and are treated as unknown"],
  ["defaultAttributesApply", "no default attributes are added to any type"],
  ["xpathDefaultNamespace", "unprefixed names in identity constraints match no namespace, so those may go unchecked"],
  ["notQName", "the names that it excludes go unchecked"],
  ["notNamespace", "it is honoured here, but XSD 1.0 tools will refuse it"],
  ["targetNamespace", "it is honoured on a local declaration, but XSD 1.0 tools will refuse it"],
  ["inheritable", "it has no effect, since type alternatives go unchecked"],
  ["ref", "the identity constraint that it refers to goes unchecked here"],
]);

const CHOICES = new Map([
  ["use", ["optional", "required", "prohibited"]],
  ["processContents", ["strict", "lax", "skip"]],
  ...["form", "elementFormDefault", "attributeFormDefault"].map(
    (name) => [name, ["qualified", "unqualified"]] as const,
  ),
  ...["nillable", "abstract", "mixed"].map((name) => [name, ["true", "false", "1", "0"]] as const),
] as Iterable<readonly [string, readonly string[]]>);

function checkAttributes(node: DocumentElement, allowed: ReadonlySet<string>, diagnostics: Diagnostics): void {
  for (const [name, value] of node.attributes) {
    const choices = CHOICES.get(name);
    if (allowed.has(name)) {
      if (!choices || choices.includes(value.trim())) continue;
      diagnostics.warning("invalid-schema", `${name}="${value}" is ignored. Use one of: ${choices.join(", ")}.`, node);
    } else if (XSD_11.has(name) && (name !== "ref" || allowed.has("name"))) {
      diagnostics.warning("xsd-1.1", `"${name}" on xs:${node.local} is XSD 1.1: ${XSD_11.get(name)}.`, node);
    } else if (!name.startsWith("{") && !(name === "arrayType" && node.local === "attribute")) {
      const near = nearMiss(name, allowed);
      const remedy = near ? `Did you mean "${near}"?` : "Remove it.";
      diagnostics.warning(
        "invalid-schema",
        `xs:${node.local} has no attribute "${name}", so it is ignored. ${remedy}`,
        node,
      );
    }
  }
  if (tokens(token(node, "substitutionGroup")).length > 1) {
    diagnostics.warning("xsd-1.1", "Several substitution groups are XSD 1.1: the element joins only the first.", node);
  }
}

function checkDeclaration(node: DocumentElement, diagnostics: Diagnostics): void {
  const name = token(node, "name");
  if (!token(node, "ref")) {
    if (!name || isNcName(name)) return;
    const message = `"${name}" is not an XML name, so no document can hold this ${node.local}. Rename it, with no space, colon or leading digit.`;
    diagnostics.warning("invalid-name", message, node);
    return;
  }
  const ignored = ["type", "nillable", "form"].filter((attribute) => node.attributes.has(attribute));
  if (ignored.length === 0) return;
  const message = `Beside "ref", "${ignored.join('" and "')}" has no effect. State it on the global ${node.local}.`;
  diagnostics.warning("invalid-schema", message, node);
}

/** Warns of what the readers will pass over: misspelt or misplaced markup, and XSD 1.1. */
export function checkVocabulary(node: DocumentElement, diagnostics: Diagnostics): void {
  const allowed = VOCABULARY.get(node.local);
  if (!allowed) return;
  checkAttributes(node, allowed.attributes, diagnostics);
  if (node.local === "element" || node.local === "attribute") checkDeclaration(node, diagnostics);
  for (const child of node.children) {
    const { local } = child;
    const own = child.namespace === node.namespace;
    if (own && local === "annotation") continue;
    const effect = own ? XSD_11.get(`xs:${local}`) : undefined;
    if (effect) diagnostics.warning("xsd-1.1", `xs:${local} is XSD 1.1: ${effect}.`, child);
    else if (needsLaterVersion(child)) {
      diagnostics.warning("xsd-1.1", `This xs:${local} is marked as XSD 1.1 only, and is left out.`, child);
    } else if (
      own &&
      node.local === "all" &&
      (local !== "element" || !/^[01]$/.test(token(child, "maxOccurs") ?? "1"))
    ) {
      const message =
        "In XSD 1.0, xs:all holds only elements that occur at most once. Other tools may refuse this one.";
      diagnostics.warning("xsd-1.1", message, child);
      checkVocabulary(child, diagnostics);
    } else if (own && allowed.children.has(local)) checkVocabulary(child, diagnostics);
    else {
      const near = own && !VOCABULARY.has(local) ? nearMiss(local, allowed.children) : undefined;
      const remedy = near ? `Did you mean xs:${near}?` : own ? "Move or remove it." : "Check its prefix.";
      diagnostics.warning("invalid-schema", `<${local}> does not belong in xs:${node.local}. ${remedy}`, child);
    }
  }
}
