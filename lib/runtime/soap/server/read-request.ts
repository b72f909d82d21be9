import { joinMimeParts } from "../../attachments/mime-parts.js";
import { type OpenedMessage, openMessage } from "../../attachments/open-message.js";
import type { Issue } from "../../errors.js";
import { parseMediaType } from "../../http/media-type.js";
import { DEFAULT_MAX_REQUEST_BYTES, HttpRefusal, readRequestBody } from "../../http/request-body.js";
import { XmlEncodingError } from "../../xml/charset.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import type { Offer } from "../client/method.js";
import { type ReadEnvelope, readEnvelope } from "../envelope/read-envelope.js";
import { peekEnvelope } from "../envelope/structure.js";
import { EnvelopeError, InvalidMessageError, SoapFault } from "../errors.js";
import { rootOf, unknownMessage } from "../validate-envelope.js";
import { checkAddressing, readAddressing } from "./addressing.js";
import { type Incoming, Refusal } from "./incoming.js";
import { checkUnderstood, checkVersion, isTargeted } from "./processing-model.js";
import { actionOf, checkAction, route } from "./route.js";
import type { CallContext } from "./types.js";

/** A page on another origin can post none of these without asking first. */
const MEDIA_TYPES = /^(text\/xml|application\/(soap\+)?xml|multipart\/related)$/;
const MAX_LISTED_ISSUES = 20;

export interface ReadRequest {
  readonly input: unknown;
  readonly context: CallContext;
}

/** Throws the fault that a bad request gets. */
export async function readRequest(incoming: Incoming): Promise<ReadRequest> {
  const { request, options } = incoming;
  const contentType = request.headers.get("content-type") ?? "";
  const bytes = await readRequestBody(request, options.maxRequestBytes ?? DEFAULT_MAX_REQUEST_BYTES);
  try {
    return decodeRequest(incoming, bytes, openMessage(bytes, contentType));
  } catch (error) {
    if (!(error instanceof XmlSyntaxError || error instanceof XmlEncodingError || error instanceof EnvelopeError)) {
      throw error;
    }
    const place = error instanceof XmlSyntaxError ? ` (line ${error.line}, column ${error.column})` : "";
    throw new Refusal({ code: "Client", reason: `The request is not a SOAP message${place}. ${error.message}` });
  }
}

function decodeRequest(incoming: Incoming, bytes: Uint8Array, message: OpenedMessage): ReadRequest {
  const { text } = message.decoded;
  const root = rootOf(text);
  if (root) checkVersion(incoming, root);
  const { first, headerBlocks } = peekEnvelope(text);
  checkMediaType(incoming.request);
  const blocks = headerBlocks.filter(({ tag }) => isTargeted(incoming, tag));
  const { service, request, soapVersion, options } = incoming;
  const addressing = readAddressing(blocks);
  incoming.addressing = addressing;

  const action = actionOf(incoming);
  const offers = route(incoming, first, action);
  const chosen = bestFit(incoming, offers, message);
  const inputs = chosen
    ? [chosen.operation.input]
    : service.ports.flatMap((port) => port.operations.map(({ input }) => input));
  checkUnderstood(
    incoming,
    blocks,
    inputs.flatMap(({ headers = [] }) => headers),
  );
  if (!chosen) {
    const subcodes = inputs.some(({ layout }) => layout === "rpc")
      ? ["{http://www.w3.org/2003/05/soap-rpc}ProcedureNotPresent"]
      : [];
    throw new Refusal({ code: "Client", subcodes, reason: unknownMessage(text, first, inputs).message });
  }
  const { port, operation, issues } = chosen;
  if (addressing) checkAddressing(addressing, soapVersion, operation.output !== undefined);
  checkAction(incoming, chosen, action);
  if (issues.length > 0 && options.validateRequests !== false) throw invalid(issues);

  // Only lenient reading drops the xsi:type of a simple value, as the generated types do.
  const { body, headers } =
    issues.length > 0 || /:type\s*=/.test(text) ? read(incoming, chosen, message, true) : chosen;
  const input = joinMimeParts(operation.input, body, message.unused, issues);
  if (issues.length > 0 && options.validateRequests !== false) throw invalid(issues);
  const context: CallContext = {
    name: operation.key ?? operation.name,
    operation,
    port,
    soapVersion,
    soapHeaders: headers,
    attachments: [...message.unused],
    request,
    envelope: text,
    bytes,
    issues,
    reply: { soapHeaders: {}, headers: new Headers(), attachments: [] },
    fault: (faultName, detail, { code = "Server", reason = faultName, ...rest } = {}) =>
      new SoapFault({ ...rest, code, reason, faultName, detail }),
  };
  return { input, context };
}

function checkMediaType({ headers }: Request): void {
  const contentType = headers.get("content-type") ?? "";
  if (!MEDIA_TYPES.test(parseMediaType(contentType).type)) {
    const remedy = "Send text/xml for SOAP 1.1, or application/soap+xml for SOAP 1.2.";
    throw new HttpRefusal(415, `The Content-Type "${contentType}" is not SOAP. ${remedy}`);
  }
}

/** Overloads may differ in their content alone. */
function bestFit(incoming: Incoming, offers: Offer[], message: OpenedMessage): (Offer & ReadEnvelope) | undefined {
  let best: (Offer & ReadEnvelope) | undefined;
  for (const offer of offers) {
    const envelope = read(incoming, offer, message, false);
    if (envelope.fault) envelope.issues.push({ path: "/Envelope/Body/Fault", message: "A request cannot be a fault." });
    if (!best || envelope.issues.length < best.issues.length) best = { ...offer, ...envelope };
    if (best.issues.length === 0) break;
  }
  return best;
}

function read(
  incoming: Incoming,
  offer: Offer,
  { decoded, attachment }: OpenedMessage,
  lenient: boolean,
): ReadEnvelope {
  return readEnvelope(incoming.schema, decoded.text, {
    message: offer.operation.input,
    lenient,
    attachment,
    readsHeader: (tag) => isTargeted(incoming, tag),
  });
}

function invalid(issues: readonly Issue[]): Refusal {
  const detail = issues.slice(0, MAX_LISTED_ISSUES).map(({ path, message }) => ({
    name: "{urn:soapstone:server}issue",
    attributes: { path },
    children: [message],
  }));
  return new Refusal({ code: "Client", reason: new InvalidMessageError("request", issues).message, detail });
}
