import { parseMediaType, quoteUri } from "../../http/media-type.js";
import type { StartTag } from "../../xml/events.js";
import type { Offer } from "../client/method.js";
import { startsMessage } from "../envelope/match-message.js";
import { addressingFault } from "./addressing.js";
import { type Incoming, Refusal } from "./incoming.js";

/** The operations that a request may be for, likeliest first. The Body decides, and the action among equals. */
export function route(
  { service, schema, soapVersion }: Incoming,
  first: StartTag | undefined,
  action: string,
): Offer[] {
  const offers = service.ports.flatMap((port) => port.operations.map((operation) => ({ port, operation })));
  const byBody = offers.filter(({ operation }) => startsMessage(schema, operation.input, first));
  const byBoth = byBody.filter((offer) => hasAction(offer, action));
  const found = byBoth.length > 0 ? byBoth : byBody;
  const native = found.filter(({ port }) => port.soapVersion === soapVersion);
  return native.length > 0 ? native : found;
}

export function actionOf({ request, addressing, soapVersion }: Incoming): string {
  const { parameters } = parseMediaType(request.headers.get("content-type") ?? "");
  const parameter =
    parameters.get("action") ?? parseMediaType(parameters.get("start-info")).parameters.get("action") ?? "";
  const header = request.headers.get("soapaction")?.trim().replace(/^"|"$/g, "");
  return addressing?.action || (soapVersion === "1.1" ? header : parameter || header) || "";
}

/**
 * An unknown SOAPAction is ignored, as many clients send a wrong one. Another operation's is refused: a firewall that
 * goes by the action would have let the wrong call through.
 */
export function checkAction(incoming: Incoming, offer: Offer, action: string): void {
  const { service, addressing, soapVersion } = incoming;
  const { name, input, soapAction } = offer.operation;
  if (action === "" || hasAction(offer, action)) return;
  const owners = service.ports.flatMap((port) =>
    port.operations.filter((operation) => hasAction({ port, operation }, action)),
  );
  if (owners.some((owner) => owner.name === name)) return;
  const reason = `The Body is a request for ${name}, whose action is "${input.action ?? soapAction ?? ""}", not "${action}".`;
  if (addressing && input.action) throw addressingFault(addressing, soapVersion, ["ActionNotSupported"], reason);
  if (owners.length > 0) throw new Refusal({ code: "Client", reason });
}

function hasAction({ operation }: Offer, action: string): boolean {
  return [operation.soapAction, operation.input.action].some(
    (own) => own && (own === action || quoteUri(own) === `"${action}"`),
  );
}
