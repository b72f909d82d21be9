import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import { nearMiss } from "../../runtime/near-miss.js";
import { BUILT_IN_TYPE_IDS } from "../../runtime/values/built-in-types.js";
import { finalTypeName, isDraftNamespace } from "../../runtime/xml/drafts.js";
import { type QName, SOAP11_ENCODING, SOAP12_ENCODING, XS } from "../../runtime/xml/names.js";
import { WSDL11, WSDL20 } from "../bundle/vocabulary.js";
import type { Diagnostics } from "../diagnostic.js";
import { builtInDefinition } from "./built-ins.js";
import { compareText } from "./collections.js";
import type { TypeDefinition } from "./components.js";
import type { Definition, SymbolSpace, SymbolTable } from "./symbols.js";

const XSD_11_TYPES = new Map([
  ["dateTimeStamp", "dateTime"],
  ["dayTimeDuration", "duration"],
  ["yearMonthDuration", "duration"],
  ["anyAtomicType", "anySimpleType"],
]);

export function isEncodingNamespace(namespace: string): boolean {
  return namespace === SOAP11_ENCODING || namespace === SOAP12_ENCODING;
}

/** The type of XSD's own that a name means, if it means one. */
export function standardType(name: QName, at: SourceLocation, diagnostics: Diagnostics): TypeDefinition | undefined {
  const { namespace, local } = name;
  // `soapenc:string` and its kin only add `id` and `href`, which belong to the encoding and not to the value.
  if (isEncodingNamespace(namespace)) return builtInDefinition(local === "base64" ? "base64Binary" : local);
  if (isDraftNamespace(namespace)) {
    const type = builtInDefinition(finalTypeName(local));
    const message = `"${local}" comes from a draft of XML Schema and is read as xs:${type?.name}. Use the namespace "${XS}".`;
    if (type) diagnostics.warning("draft-schema-type", message, at);
    return type;
  }
  if (namespace !== XS) return undefined;
  const nearest = XSD_11_TYPES.get(local);
  if (nearest) {
    const message = `xs:${local} is an XSD 1.1 type and is read as xs:${nearest}: its further limits go unchecked.`;
    diagnostics.warning("xsd-1.1", message, at);
  }
  return builtInDefinition(nearest ?? local);
}

/** What NuSOAP, Zend and hand-written contracts take XSD to have, in lower case. */
const INVENTED_TYPES = new Map([
  ["array", "anyType"],
  ["struct", "anyType"],
  ["object", "anyType"],
  ["mixed", "anyType"],
  ["any", "anyType"],
  ["bool", "boolean"],
]);

/** For a name in XSD's namespace that XSD lacks: the type that a draft called so, or that differs in letter case. */
function inventedType(name: QName, at: SourceLocation, diagnostics: Diagnostics): TypeDefinition | undefined {
  if (name.namespace !== XS) return undefined;
  const written = finalTypeName(name.local).toLowerCase();
  const id = ["xs:anyType", ...BUILT_IN_TYPE_IDS].find((known) => known.toLowerCase() === `xs:${written}`);
  const type = builtInDefinition(id?.slice("xs:".length) ?? INVENTED_TYPES.get(written) ?? "");
  const message = `XML Schema has no type "${name.local}"; it is read as xs:${type?.name}. Write that, or name a type of the contract.`;
  if (type) diagnostics.warning("invented-type", message, at);
  return type;
}

const SPACE_NAMES: Record<SymbolSpace, string> = {
  type: "type",
  element: "element",
  attribute: "attribute",
  group: "group",
  attributeGroup: "attribute group",
  notation: "notation",
};

function inNamespace(namespace: string): string {
  return namespace ? `in the namespace "${namespace}"` : "in no namespace";
}

function remedy(space: SymbolSpace, name: QName, symbols: SymbolTable): string {
  const all = [...symbols.all()];
  const names: QName[] = all.filter((definition) => definition.space === space);
  if (space === "type") {
    for (const id of ["xs:anyType", ...BUILT_IN_TYPE_IDS]) names.push({ namespace: XS, local: id.slice("xs:".length) });
  }
  const [elsewhere] = names
    .filter(({ local }) => local === name.local)
    .map(({ namespace }) => namespace)
    .sort(compareText);
  if (elsewhere !== undefined) return `There is one ${inNamespace(elsewhere)}: check the prefix.`;
  const other = all.find(({ namespace, local }) => namespace === name.namespace && local === name.local);
  if (other) return `The name belongs to the ${SPACE_NAMES[other.space]} at ${other.node.file}:${other.node.line}.`;
  const siblings = names.filter(({ namespace }) => namespace === name.namespace).map(({ local }) => local);
  const near = nearMiss(name.local, siblings.sort(compareText));
  if (near) return `Did you mean "${near}"?`;
  return "Define it, or add and import the schema that does.";
}

/** Each remedy searches all definitions, so a contract that lacks a whole schema gets only so many. */
const MAX_REMEDIES = 200;

/** Where a name lands when its author forgot the prefix. */
const DEFAULT_NAMESPACES = ["", XS, WSDL11, WSDL20];

export class UnknownNames {
  readonly #remedies = new Map<string, string>();
  readonly #symbols: SymbolTable;
  readonly #diagnostics: Diagnostics;

  constructor(symbols: SymbolTable, diagnostics: Diagnostics) {
    this.#symbols = symbols;
    this.#diagnostics = diagnostics;
  }

  /** For a name that lost its prefix: the one definition with that local name. */
  definitionMeant(space: SymbolSpace, name: QName, at: SourceLocation): Definition | undefined {
    const [only, second] = DEFAULT_NAMESPACES.includes(name.namespace) ? this.#symbols.named(space, name.local) : [];
    if (!only || second) return undefined;
    this.#warnOfPrefix(space, name, only.namespace, at);
    return only;
  }

  /** Likewise for one of XSD's own types, where the contract defines no type of that name. */
  builtInMeant(name: QName, at: SourceLocation): TypeDefinition | undefined {
    const type = DEFAULT_NAMESPACES.includes(name.namespace) ? builtInDefinition(name.local) : undefined;
    if (this.#symbols.named("type", name.local).length > 0) return undefined;
    if (!type) return inventedType(name, at, this.#diagnostics);
    this.#warnOfPrefix("type", name, XS, at);
    return type;
  }

  #warnOfPrefix(space: SymbolSpace, name: QName, home: string, at: SourceLocation): void {
    const message = `There is no ${SPACE_NAMES[space]} "${name.local}" ${inNamespace(name.namespace)}; the one ${inNamespace(home)} is used. Give the reference the right prefix.`;
    this.#diagnostics.warning("wrong-namespace", message, at);
  }

  report(space: SymbolSpace, name: QName, at: SourceLocation): void {
    const problem = `There is no ${SPACE_NAMES[space]} "${name.local}" ${inNamespace(name.namespace)}.`;
    if (!this.#remedies.has(problem) && this.#remedies.size < MAX_REMEDIES) {
      this.#remedies.set(problem, remedy(space, name, this.#symbols));
    }
    const advice = this.#remedies.get(problem) ?? "Check the name and the imports.";
    this.#diagnostics.error(`unknown-${SPACE_NAMES[space].replace(" ", "-")}`, `${problem} ${advice}`, at);
  }
}
