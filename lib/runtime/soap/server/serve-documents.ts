import type { DocumentPiece } from "../../descriptors/documents.js";
import { utf8 } from "../../http/bytes.js";
import { publicAddress } from "../../http/public-address.js";
import { escapeAttribute } from "../../xml/characters.js";
import type { Incoming } from "./incoming.js";
import { respond } from "./respond.js";

/** Answers what is no POST: the WSDL for `?wsdl` or no query, and its imports for `?wsdl=N` and `?xsd=N`. */
export async function serveDocuments(incoming: Incoming): Promise<Response> {
  const { service, request, options } = incoming;
  const plain = (status: number, text: string, headers = {}): Response =>
    respond(incoming, status, { contentType: "text/plain; charset=utf-8", body: utf8(`${text}\n`) }, headers);
  const serves = options.wsdl !== false && service.documents !== undefined;
  if (!serves || (request.method !== "GET" && request.method !== "HEAD")) {
    return plain(405, "This is a SOAP service. POST an envelope.", { allow: serves ? "GET, HEAD, POST" : "POST" });
  }
  const { documents, entries } = await service.documents();
  const query = /[?&]((?:wsdl|xsd)=[^&]+)/.exec(new URL(request.url).search)?.[1] ?? entries[service.id];
  const pieces = documents[query ?? ""];
  if (!pieces) return plain(404, "The contract has no such document. Start from ?wsdl.");

  const address = publicAddress(request, options);
  const fill = (piece: DocumentPiece): string => {
    if (typeof piece === "string") return piece;
    if ("query" in piece) return escapeAttribute(`${address}${address.includes("?") ? "&" : "?"}${piece.query}`);
    const isOurs = service.ports.some(({ name, binding }) => name === piece.port && binding === piece.binding);
    return escapeAttribute(isOurs ? address : piece.address);
  };
  const body = utf8(pieces.map(fill).join(""));
  // It quotes the request's headers, so no shared cache may hand it to another caller.
  return respond(
    incoming,
    200,
    { contentType: "text/xml; charset=utf-8", body },
    { "cache-control": "private, no-cache" },
  );
}
