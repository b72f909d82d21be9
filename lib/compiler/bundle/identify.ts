import type { StartTag } from "../../runtime/xml/events.js";
import { SOAP11_ENVELOPE, SOAP12_ENVELOPE, XS } from "../../runtime/xml/names.js";
import { readXml } from "../../runtime/xml/reader.js";
import { XmlSyntaxError } from "../../runtime/xml/syntax-error.js";
import { isSchema, isWsdl, WSDL11, WSDL20 } from "./vocabulary.js";

/** Why a file cannot be used. */
export interface Defect {
  readonly code: string;
  /** Follows the file's name: "is empty. …" */
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export type Identity =
  | { readonly kind: "wsdl" | "schema"; readonly namespace: string; readonly defect?: Defect }
  | { readonly kind: "other"; readonly namespace?: undefined; readonly defect: Defect };

const WANTED = "Use the service's WSDL (often at its address followed by ?wsdl) or an XSD file.";
const EXPECTED_NAMESPACES = new Map([
  ["schema", XS],
  ["definitions", WSDL11],
  ["description", WSDL20],
]);

/** Tells what a text is from its root's start tag, without reading the rest. */
export function identify(text: string): Identity {
  if (!text.trim()) return other("empty-file", "is empty. Save or download it again.");
  const firstName = firstElementName(text);
  if (/^\s*<!doctype\s+html/i.test(text) || /^(html|head|body|meta|script|title|div|h1|br)$/i.test(firstName ?? "")) {
    return other("html-page", describeHtml(text));
  }
  if (!/^\s*</.test(text)) return other("not-xml", `${describeText(text)} ${WANTED}`);

  let root: StartTag;
  try {
    root = rootTag(text);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    const defect = syntaxDefect(error);
    const kind = firstName === "schema" ? "schema" : firstName === "definitions" ? "wsdl" : "other";
    return kind === "other" ? { kind, defect } : { kind, namespace: "", defect };
  }
  const attribute = root.attributes.find(({ namespace, local }) => !namespace && local === "targetNamespace");
  const namespace = attribute?.value.trim() ?? "";
  if (isWsdl(root)) return { kind: "wsdl", namespace };
  if (isSchema(root)) return { kind: "schema", namespace };
  if (root.local === "Envelope" && (root.namespace === SOAP11_ENVELOPE || root.namespace === SOAP12_ENVELOPE)) {
    return other("soap-message", `${describeEnvelope(text)} ${WANTED}`);
  }
  return other("not-a-contract", describeRoot(root));
}

export function syntaxDefect({ message, line, column }: XmlSyntaxError): Defect {
  const other = message.includes("expand past the limit") ? "limit-entities" : "malformed-xml";
  const code = message.includes("nested deeper than") ? "limit-depth" : other;
  return { code, message: `cannot be read as XML: ${message}`, line, column };
}

function other(code: string, message: string): Identity {
  return { kind: "other", defect: { code, message } };
}

/** The local name, found without trusting the text to be well-formed. */
function firstElementName(text: string): string | undefined {
  const head = text.slice(0, 16_384).replace(/<!--.*?(-->|$)/gs, "");
  return /^\s*</.test(head) ? /<(?:[\w.-]+:)?([\w.-]+)/.exec(head)?.[1] : undefined;
}

function rootTag(text: string): StartTag {
  const stop = Symbol();
  let root: StartTag | undefined;
  const open = (tag: StartTag): void => {
    root = tag;
    throw stop;
  };
  try {
    readXml(text, { open, text(): void {}, close(): void {} }, { doctype: "allow" });
  } catch (error) {
    if (error !== stop) throw error;
  }
  return root as StartTag;
}

function excerpt(text: string, pattern: RegExp): string {
  const found = pattern.exec(text.slice(0, 65_536))?.[1]?.replace(/\s+/g, " ").trim();
  return found ? ` ("${found}")` : "";
}

function describeHtml(text: string): string {
  const title = excerpt(text, /<title>([^<]{1,200})</i);
  return /password|\b(sign|log)[ -]?(in|on)\b/i.test(text)
    ? `is an HTML sign-in page${title}, not a WSDL or XSD. Sign in with a browser, then save the document itself as XML.`
    : `is an HTML page${title}, not a WSDL or XSD. ${WANTED} Save it as XML, not as a web page.`;
}

function describeText(text: string): string {
  if (text.startsWith("%PDF")) return "is a PDF document, not XML.";
  if (text.startsWith("{\\rtf")) return "is rich text (RTF), not XML. Save it as plain text.";
  if (/^(Rar!|7z|BZh)/.test(text) || text.startsWith("\x1f"))
    return "is an archive, but no zip, and not XML. Unpack it first.";
  if (/^\s*&lt;/.test(text)) return "is not XML: its markup is escaped, with &lt; for <.";
  return /^\s*[{[]/.test(text) ? "looks like JSON, not XML." : "is not XML.";
}

function describeEnvelope(text: string): string {
  if (!/<([\w.-]{1,64}:)?Fault[\s>]/.test(text)) return "is a SOAP message, not a WSDL or XSD.";
  const reason = excerpt(text, /<(?:[\w.-]{1,64}:)?(?:faultstring|Text)\b[^<>]*>([^<]{1,200})/);
  return `is a SOAP fault${reason}, not a WSDL or XSD: the server refused the request that was saved.`;
}

function describeRoot({ namespace, local }: StartTag): string {
  const found = `its root element is <${local}> in ${namespace ? `the namespace ${namespace}` : "no namespace"}`;
  const expected = EXPECTED_NAMESPACES.get(local);
  return `is XML, but not a WSDL or XSD: ${found}. ${expected ? `If it is meant as one, change that to ${expected}.` : WANTED}`;
}
