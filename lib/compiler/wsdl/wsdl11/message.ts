import type { DocumentElement } from "../../bundle/bundle.js";
import type { Definitions } from "../definitions.js";
import type { WsdlHeader, WsdlMessage, WsdlMimePart } from "../model.js";
import { attributeOf, childrenOf, locationOf, nameOf, suggestion, tokensOf } from "../syntax.js";
import { isEncoded, MIME_BINDING, soapExtensions } from "./extensions.js";
import { findPart, readPart } from "./parts.js";

/** A binding's input or output, and its MIME parts: the SOAP extensions may stand in either. */
function containersOf(bound: DocumentElement | undefined): DocumentElement[] {
  const related = childrenOf(bound, "multipartRelated", MIME_BINDING);
  return bound ? [bound, ...related.flatMap((multipart) => childrenOf(multipart, "part"))] : [];
}

export function soapBodyOf(bound: DocumentElement | undefined): DocumentElement | undefined {
  return containersOf(bound).flatMap((container) => soapExtensions(container, "body"))[0];
}

/** Shares out the parts of an input or output among the Body, the headers and the attachments. */
export function readMessage(
  abstract: DocumentElement,
  bound: DocumentElement | undefined,
  definitions: Definitions,
): WsdlMessage | undefined {
  const message = definitions.follow(abstract, "message", "message");
  if (!message) return undefined;
  const containers = containersOf(bound);
  const headers = readHeaders(containers, definitions);
  const attachments = readAttachments(containers, message, definitions);
  const body = soapBodyOf(bound);
  const all = definitions.named(message, "part");
  const selected = selectedParts(body, message, definitions) ?? all.filter((part) => !headers.has(part));
  const parts = selected.filter((part) => !attachments.has(part)).map((part) => readPart(part, definitions));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    parts,
    encoded: isEncoded(body, definitions.diagnostics),
    headers: [...headers.values()],
    mimeParts: [...attachments.values()],
    location: locationOf(abstract),
  };
}

/** Those that `parts` lists, in the message's order (WS-I Basic Profile R2301); undefined where it decides nothing. */
function selectedParts(
  body: DocumentElement | undefined,
  message: DocumentElement,
  definitions: Definitions,
): DocumentElement[] | undefined {
  if (!body?.attributes.has("parts")) return undefined;
  const listed = tokensOf(body, "parts");
  const parts = childrenOf(message, "part");
  const names = parts.map(nameOf);
  const unknown = listed.find((name) => !names.includes(name));
  if (unknown === undefined) return parts.filter((part) => listed.includes(nameOf(part)));
  const remedy = suggestion(unknown, names, 'Correct the "parts" attribute.');
  const text = `The message "${nameOf(message)}" has no part "${unknown}", so the Body takes every part that is not a header or an attachment. ${remedy}`;
  definitions.diagnostics.warning("unknown-part", text, body);
  return undefined;
}

function readHeaders(
  containers: readonly DocumentElement[],
  definitions: Definitions,
): Map<DocumentElement, WsdlHeader> {
  const headers = new Map<DocumentElement, WsdlHeader>();
  for (const header of containers.flatMap((container) => soapExtensions(container, "header"))) {
    const message = definitions.follow(header, "message", "message");
    const element = message && findPart(message, header, definitions);
    const part = element && readPart(element, definitions);
    if (!element || !part) continue;
    const encoded = isEncoded(header, definitions.diagnostics);
    headers.set(element, { part, encoded, namespace: attributeOf(header, "namespace") ?? "" });
  }
  return headers;
}

/** Several `mime:content` elements for one part are alternatives. */
function readAttachments(
  containers: readonly DocumentElement[],
  message: DocumentElement,
  definitions: Definitions,
): Map<DocumentElement, WsdlMimePart> {
  const attachments = new Map<DocumentElement, WsdlMimePart>();
  for (const mimePart of containers.slice(1)) {
    for (const content of [...childrenOf(mimePart, "content"), ...childrenOf(mimePart, "mimeXml")]) {
      const part = findPart(message, content, definitions);
      if (!part) continue;
      const contentType = content.local === "mimeXml" ? "text/xml" : (attributeOf(content, "type") ?? "*/*");
      const contentTypes = [...(attachments.get(part)?.contentTypes ?? []), contentType];
      attachments.set(part, { name: nameOf(part), contentTypes });
    }
  }
  return attachments;
}
