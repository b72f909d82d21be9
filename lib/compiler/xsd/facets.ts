import type { Facets } from "../../runtime/descriptors/schema.js";
import { compilePattern } from "../../runtime/values/pattern/compile.js";
import { resolveQName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { primitiveOf } from "./built-ins.js";
import type { SimpleType } from "./components.js";
import { bindPrefixes, holdsQNames, isReadable } from "./lexical.js";
import type { Site } from "./site.js";
import { documentationOf } from "./syntax.js";

const LENGTHS = ["length", "minLength", "maxLength"] as const;
const DIGITS = ["totalDigits", "fractionDigits"] as const;
const BOUNDS = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"] as const;
export const FACETS = [...LENGTHS, ...DIGITS, ...BOUNDS, "whiteSpace", "pattern", "enumeration"];

const MEASURED = ["string", "anyURI", "hexBinary", "base64Binary", "QName", "NOTATION", "anySimpleType"];

function isOneOf<T extends string>(name: string, names: readonly T[]): name is T {
  return (names as readonly string[]).includes(name);
}

function applies(facet: string, { variety, atoms }: SimpleType): boolean {
  if (facet === "pattern" || facet === "enumeration") return true;
  if (variety === "union") return false;
  if (facet === "whiteSpace") return true;
  const [atom = ""] = atoms;
  const primitive = primitiveOf(atom);
  const measured = variety === "list" || MEASURED.includes(primitive);
  if (isOneOf(facet, LENGTHS)) return measured;
  return !measured && (isOneOf(facet, DIGITS) ? primitive === "decimal" : primitive !== "boolean");
}

function patternProblem(source: string): string | undefined {
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    return `is not an XSD regular expression (${error instanceof Error ? error.message : String(error)})`;
  }
}

/** Why a facet cannot be used, as the middle of a sentence. */
function problemOf(node: DocumentElement, value: string, type: SimpleType): string | undefined {
  const facet = node.local;
  const typeName = type.variety === "atomic" ? `xs:${[...type.atoms].join()}` : `this ${type.variety}`;
  if (!applies(facet, type)) return `does not apply to ${typeName}`;
  if (facet === "pattern") return patternProblem(value);
  if (facet === "whiteSpace") {
    return /^(preserve|replace|collapse)$/.test(value.trim()) ? undefined : "is not preserve, replace or collapse";
  }
  if (facet === "enumeration" || isOneOf(facet, BOUNDS)) {
    return isReadable(value, type, node.scope) ? undefined : `is not a value of ${typeName}`;
  }
  const count = /^(\+?\d+|-0+)$/.test(value.trim()) && (facet !== "totalDigits" || Number(value) > 0);
  return count ? undefined : "is not a count";
}

function checkNotation(node: DocumentElement, value: string, { reader, document }: Site): void {
  const name = resolveQName(value, node.scope);
  if (!name || reader.symbols.get("notation", name)) return;
  if (document.chameleon && reader.symbols.get("notation", { ...name, namespace: document.targetNamespace })) return;
  reader.diagnostics.warning("unknown-notation", `There is no notation "${value}". Declare it with xs:notation.`, node);
}

function checkAnchors(node: DocumentElement, pattern: string, { reader }: Site): void {
  if (!/^\^.*[^\\]\$$/s.test(pattern)) return;
  const message = `In XSD, ^ and $ are ordinary characters, so the pattern "${pattern}" wants them in every value. Remove them: a pattern always spans the whole value.`;
  reader.diagnostics.warning("anchored-pattern", message, node);
}

/** Sets the facets of a restriction whose `variety` and `atoms` are known. */
export function readFacets(type: SimpleType, nodes: readonly DocumentElement[], site: Site): void {
  const facets: { -readonly [Name in keyof Facets]: Facets[Name] } = {};
  const patterns = new Set<string>();
  // The patterns of one step are alternatives: without one, the rest would refuse values that it allows.
  let lostPattern = false;
  const enumeration = new Set<string>();
  const documentation = new Map<string, string>();
  const prefixes = holdsQNames(type) ? new Map<string, string>() : undefined;
  // No prefix can stand for no namespace, so those values must be first to claim the empty one.
  const ordered = prefixes
    ? nodes.toSorted((a, b) => Number(!!a.scope.resolve("")) - Number(!!b.scope.resolve("")))
    : nodes;
  for (const node of ordered) {
    const facet = node.local;
    const value = node.attributes.get("value");
    const problem = value === undefined ? "has no value" : problemOf(node, value, type);
    if (value === undefined || problem) {
      const message = `The ${facet} facet "${value ?? ""}" ${problem}, and is left out. Correct or remove it.`;
      site.reader.diagnostics.warning(facet === "pattern" ? "invalid-pattern" : "invalid-facet", message, node);
      lostPattern ||= facet === "pattern";
    } else if (facet === "pattern") {
      patterns.add(value);
      checkAnchors(node, value, site);
    } else if (facet === "whiteSpace") facets.whiteSpace = value.trim() as NonNullable<Facets["whiteSpace"]>;
    else if (isOneOf(facet, BOUNDS)) facets[facet] = value.trim();
    else if (isOneOf(facet, [...LENGTHS, ...DIGITS])) {
      facets[facet] = Math.min(Math.abs(Number(value)), Number.MAX_SAFE_INTEGER);
    } else {
      const lexical = prefixes ? bindPrefixes(value, node.scope, prefixes) : value;
      const text = documentationOf(node);
      enumeration.add(lexical);
      if (text) documentation.set(lexical, text);
      if (type.variety === "atomic" && type.atoms.has("NOTATION")) checkNotation(node, value, site);
    }
  }
  if (patterns.size > 0 && !lostPattern) facets.pattern = [...patterns];
  if (enumeration.size > 0) facets.enumeration = [...enumeration];
  if (prefixes?.size) facets.namespaces = Object.fromEntries(prefixes);
  if (Object.keys(facets).length > 0) type.facets = facets;
  if (documentation.size > 0) type.valueDocumentation = documentation;
}
