import { expandedName, type QName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { attributeOf } from "./syntax.js";

const WSA = "http://www.w3.org/2005/08/addressing";
const WSA_SUBMISSION = "http://schemas.xmlsoap.org/ws/2004/08/addressing";

/** The namespace of the message headers, by the namespace of the WSDL extension or policy assertion. */
const HEADER_NAMESPACES: ReadonlyMap<string, string> = new Map([
  ["http://www.w3.org/2007/05/addressing/metadata", WSA],
  ["http://www.w3.org/2007/02/addressing/metadata", WSA],
  ["http://www.w3.org/2006/05/addressing/wsdl", WSA],
  ["http://www.w3.org/2006/02/addressing/wsdl", WSA],
  [WSA, WSA],
  [`${WSA_SUBMISSION}/policy`, WSA_SUBMISSION],
  ["http://schemas.xmlsoap.org/ws/2004/09/policy/addressing", WSA_SUBMISSION],
  [WSA_SUBMISSION, WSA_SUBMISSION],
]);

/** The WS-Addressing namespace that an extension element or policy assertion switches on, if it does. */
export function addressingOf(element: DocumentElement): string | undefined {
  if (element.local === "module") return attributeOf(element, "ref") === `${WSA}/module` ? WSA : undefined;
  if (element.local !== "UsingAddressing" && element.local !== "Addressing") return undefined;
  return HEADER_NAMESPACES.get(element.namespace);
}

/** The stated action of an input, output or fault, else `fallback`: ready to spread into the model. */
export function actionOf(element: DocumentElement, fallback: string | undefined): { action?: string } {
  for (const namespace of HEADER_NAMESPACES.keys()) {
    const action = attributeOf(element, expandedName(namespace, "Action"));
    if (action) return { action };
  }
  return fallback === undefined ? {} : { action: fallback };
}

/** The default action pattern of WS-Addressing Metadata, section 4.4. */
export function defaultAction({ namespace, local }: QName, ...steps: string[]): string {
  const delimiter = /^urn:/i.test(namespace) ? ":" : "/";
  const base = delimiter === "/" && namespace.endsWith("/") ? namespace.slice(0, -1) : namespace;
  return [base, local, ...steps].join(delimiter);
}
