import { expandedName, XML } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { attributeOf, groupBy, suggestion, tokensOf } from "./syntax.js";

const POLICY_NAMESPACES = [
  "http://www.w3.org/ns/ws-policy",
  "http://www.w3.org/2006/07/ws-policy",
  "http://schemas.xmlsoap.org/ws/2004/09/policy",
  "http://schemas.xmlsoap.org/ws/2002/12/policy",
];
const WSU = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
/** References can be chained without end, and are followed by recursion. */
export const MAX_POLICY_DEPTH = 64;

/** `Policy`, `All`, `ExactlyOne` or `PolicyReference`: what is not an assertion. */
export function isOperator({ namespace }: DocumentElement): boolean {
  return POLICY_NAMESPACES.includes(namespace);
}

export function isOptional(assertion: DocumentElement): boolean {
  const isSet = (name: string): boolean => /^(?:true|1)$/.test(attributeOf(assertion, name) ?? "");
  return POLICY_NAMESPACES.some((namespace) => isSet(`{${namespace}}Optional`) || isSet(`{${namespace}}Ignorable`));
}

/** Finds the WS-Policy expressions that are attached to WSDL components. */
export class Policies {
  readonly #byUri: Map<string, { uri: string; policy: DocumentElement }[]>;
  readonly #diagnostics: Diagnostics;

  constructor(roots: readonly DocumentElement[], diagnostics: Diagnostics) {
    const identified = roots.flatMap(policiesIn).flatMap((policy) => urisOf(policy).map((uri) => ({ uri, policy })));
    this.#byUri = groupBy(identified, ({ uri }) => uri);
    this.#diagnostics = diagnostics;
  }

  attachedTo(subject: DocumentElement): DocumentElement[] {
    const uris = POLICY_NAMESPACES.flatMap((namespace) => tokensOf(subject, expandedName(namespace, "PolicyURIs")));
    return [...uris.flatMap((uri) => this.#find(uri, subject)), ...subject.children.filter(isOperator)];
  }

  /** What an operator or assertion holds; for a reference, the policy that it names. */
  operands(node: DocumentElement): readonly DocumentElement[] {
    if (!isOperator(node) || node.local !== "PolicyReference") return node.children;
    return this.#find(attributeOf(node, "URI") ?? "", node);
  }

  /** The top-level assertions of every alternative, optional ones included. */
  assertionsOf(subjects: readonly DocumentElement[]): DocumentElement[] {
    const reached = new Set(subjects.flatMap((subject) => this.attachedTo(subject)));
    for (const node of reached) if (isOperator(node)) for (const operand of this.operands(node)) reached.add(operand);
    return [...reached].filter((node) => !isOperator(node));
  }

  #find(uri: string, reference: DocumentElement): DocumentElement[] {
    const fragment = `#${uri.slice(uri.lastIndexOf("#") + 1)}`;
    const candidates = (this.#byUri.get(uri) ?? this.#byUri.get(fragment) ?? []).map(({ policy }) => policy);
    const policy = candidates.find(({ file }) => file === reference.file) ?? candidates[0];
    if (policy) return [policy];
    const remedy = suggestion(uri, this.#byUri.keys(), "Ask the provider for it, and put it in the WSDL.");
    const message = `The policy "${uri}" is not in the contract, so what it demands is unknown. ${remedy}`;
    this.#diagnostics.warning("unknown-policy", message, reference);
    return [];
  }
}

function policiesIn(element: DocumentElement): DocumentElement[] {
  if (element.local === "types") return [];
  const inside = element.children.flatMap(policiesIn);
  return element.local === "Policy" && isOperator(element) ? [element, ...inside] : inside;
}

function urisOf(policy: DocumentElement): string[] {
  const ids = [`{${WSU}}Id`, `{${XML}}id`, "Id"].flatMap((name) => attributeOf(policy, name) ?? []);
  return [...ids.map((id) => `#${id}`), ...tokensOf(policy, "Name")];
}
