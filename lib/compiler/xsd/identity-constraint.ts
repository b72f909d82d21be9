import type { IdentityConstraint, IdentityPath } from "../../runtime/descriptors/schema.js";
import { isNcName } from "../../runtime/xml/characters.js";
import type { NamespaceScope } from "../../runtime/xml/events.js";
import { expandedName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import type { Element } from "./components.js";
import { nameAt, type Site } from "./site.js";
import { childOf, childrenOf, token } from "./syntax.js";

function parseNameTest(text: string, scope: NamespaceScope): string | undefined {
  const colon = text.indexOf(":");
  const local = text.slice(colon + 1).trim();
  // The default namespace does not apply in XPath 1.0.
  const namespace = colon < 0 ? "" : colon > 0 ? scope.resolve(text.slice(0, colon).trim()) : undefined;
  return namespace !== undefined && (local === "*" || isNcName(local)) ? expandedName(namespace, local) : undefined;
}

function parsePath(text: string, scope: NamespaceScope, field: boolean): IdentityPath | undefined {
  const prefix = /^\.\s*\/\//.exec(text)?.[0] ?? "";
  const written = text.slice(prefix.length).split("/");
  const steps: string[] = [];
  let attribute: string | undefined;
  for (const step of written.map((part) => part.trim())) {
    if (attribute !== undefined) return undefined;
    if (step === ".") continue;
    const axis = /^(@|attribute\s*::|child\s*::)/.exec(step)?.[0] ?? "";
    const test = parseNameTest(step.slice(axis.length), scope);
    if (test === undefined) return undefined;
    if (axis === "" || axis.startsWith("child")) steps.push(test);
    else if (field) attribute = test;
    else return undefined;
  }
  return { ...(prefix && { descendants: true }), steps, ...(attribute && { attribute }) };
}

/** The alternatives of an `xs:selector` or `xs:field`. */
function readPaths(node: DocumentElement, diagnostics: Diagnostics): IdentityPath[] | undefined {
  const xpath = token(node, "xpath") ?? "";
  const paths = xpath.split("|").map((path) => parsePath(path.trim(), node.scope, node.local === "field"));
  if (paths.every((path) => path !== undefined)) return paths;
  const message = `"${xpath}" is not an XPath that an xs:${node.local} may have, or its prefix is not declared. The constraint goes unchecked.`;
  diagnostics.warning("invalid-xpath", message, node);
  return undefined;
}

export function readIdentityConstraints(element: DocumentElement, site: Site): IdentityConstraint[] {
  const { diagnostics } = site.reader;
  return childrenOf(element, "unique", "key", "keyref").flatMap((node) => {
    if (node.attributes.has("ref")) return [];
    const category = node.local as IdentityConstraint["category"];
    const local = token(node, "name");
    const selectorNode = childOf(node, "selector");
    const fieldNodes = childrenOf(node, "field");
    const referText = category === "keyref" ? token(node, "refer") : undefined;
    if (!local || !selectorNode || fieldNodes.length === 0 || (category === "keyref" && !referText)) {
      const needs = `a name, ${category === "keyref" ? '"refer", ' : ""}a selector and a field`;
      diagnostics.warning("invalid-schema", `An xs:${category} needs ${needs}. This one goes unchecked.`, node);
      return [];
    }
    const selector = readPaths(selectorNode, diagnostics);
    const fields = fieldNodes.map((field) => readPaths(field, diagnostics));
    const refer = referText ? nameAt(referText, node, site) : undefined;
    if (!selector || !fields.every((field) => field !== undefined) || (referText && !refer)) return [];
    const name = expandedName(site.document.targetNamespace, local);
    return [{ category, name, ...(refer && { refer: expandedName(refer.namespace, refer.local) }), selector, fields }];
  });
}

/** Drops each keyref that has no key or unique constraint with as many fields. */
export function checkKeyReferences(elements: readonly Element[], diagnostics: Diagnostics): void {
  const keys = new Map<string | undefined, IdentityConstraint>();
  for (const { identityConstraints } of elements) {
    for (const constraint of identityConstraints) if (!constraint.refer) keys.set(constraint.name, constraint);
  }
  for (const element of elements) {
    element.identityConstraints = element.identityConstraints.filter(({ name, refer, fields }) => {
      const key = keys.get(refer);
      if (!refer || key?.fields.length === fields.length) return true;
      const problem = key ? "has another number of fields" : "is not a usable xs:key or xs:unique";
      const message = `The keyref "${name}" goes unchecked: "${refer}" ${problem}. Correct its "refer".`;
      diagnostics.warning("invalid-keyref", message, element.source);
      return false;
    });
  }
}
