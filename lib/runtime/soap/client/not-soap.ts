import { TransportError } from "../../http/errors.js";
import type { Exchange } from "../../http/transport.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";

const REMEDIES: Readonly<Record<number, string>> = {
  401: "Check the credentials.",
  403: "Check the credentials, and whether this machine may call the service.",
  404: "Check the endpoint's path.",
  405: "Check the endpoint: it may be that of the WSDL or of a web page.",
  407: "The proxy wants credentials.",
  413: "Send less in one call.",
  415: "The service may want the other SOAP version, or MTOM: try another port.",
};

/** Says what came in place of a SOAP message. It quotes the exchange, whose secrets are masked. */
export function notSoap(exchange: Exchange, cause?: Error): TransportError {
  const { status = 0, statusText = "", headers = {}, body = new Uint8Array() } = exchange.response ?? {};
  const start = `${exchange.request.url} answered HTTP ${`${status} ${statusText}`.trim()}`;
  const text = new TextDecoder().decode(body.subarray(0, 65_536));
  const challenge = status === 401 && headers["www-authenticate"]?.split(" ")[0];
  const remedy = `${REMEDIES[status] ?? ""}${challenge ? ` The service asks for ${challenge}.` : ""}`;
  let what: string;
  if (status >= 300 && status < 400 && headers.location) {
    what = `, a redirect to ${headers.location.split("?")[0]} that was not followed. If you trust it, make it the endpoint.`;
  } else if (body.length === 0) what = " with no body.";
  else if (cause && (looksLikeEnvelope(text) || /^multipart/i.test(headers["content-type"] ?? ""))) {
    const place = cause instanceof XmlSyntaxError ? ` (line ${cause.line}, column ${cause.column})` : "";
    what = ` with a message that cannot be read${place}. ${cause.message}`;
  } else if (looksLikeEnvelope(text)) what = " with an envelope that holds no fault.";
  else if (/<(\w+:)?(definitions|description)\s[^>]*wsdl/.test(text.slice(0, 4096)))
    what = " with a WSDL. Remove ?wsdl from the endpoint.";
  else
    what = ` with ${/<html|<!doctype html/i.test(text) ? "a web page" : "something"} that is not SOAP: "${excerpt(text)}".`;
  return new TransportError(`${start}${what} ${remedy}`.trim(), { exchange, ...(cause && { cause }) });
}

export function looksLikeEnvelope(text: string): boolean {
  return /<([^\s<>:]+:)?Envelope[\s>]/.test(text);
}

function excerpt(text: string): string {
  const visible = text.replace(/<(script|style)\b[\s\S]*?(<\/\1>|$)|<[^<>]*>/gi, " ");
  const words = (visible.trim() || text).replace(/[\s\p{Cc}]+/gu, " ").trim();
  return words.length > 200 ? `${words.slice(0, 200)}…` : words;
}
