export const XS = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const SOAP11_ENVELOPE = "http://schemas.xmlsoap.org/soap/envelope/";
export const SOAP12_ENVELOPE = "http://www.w3.org/2003/05/soap-envelope";
export const SOAP11_ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
export const SOAP12_ENCODING = "http://www.w3.org/2003/05/soap-encoding";
export const DIFFGRAM = "urn:schemas-microsoft-com:xml-diffgram-v1";
export const MSDATA = "urn:schemas-microsoft-com:xml-msdata";
export const XOP = "http://www.w3.org/2004/08/xop/include";

export interface QName {
  /** `""` for no namespace. */
  readonly namespace: string;
  readonly local: string;
}

/** `{namespace}local`, or the local name alone for no namespace. */
export function expandedName(namespace: string | undefined, local: string): string {
  return namespace ? `{${namespace}}${local}` : local;
}

/** The reverse of `expandedName`. `{}local` is accepted too. */
export function parseExpandedName(name: string): QName {
  const end = name.startsWith("{") ? name.lastIndexOf("}") : -1;
  return { namespace: end < 0 ? "" : name.slice(1, end), local: name.slice(end + 1) };
}

/** Resolves a lexical `prefix:local`; undefined where the prefix is not declared. */
export function resolveQName(text: string, scope: { resolve(prefix: string): string | undefined }): QName | undefined {
  const lexical = text.trim();
  const colon = lexical.indexOf(":");
  const namespace = scope.resolve(colon < 0 ? "" : lexical.slice(0, colon));
  return namespace === undefined ? undefined : { namespace, local: lexical.slice(colon + 1) };
}

/** The engine's one copy of a text, as property names are kept: it compares by address, and holds on to no document. */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}
