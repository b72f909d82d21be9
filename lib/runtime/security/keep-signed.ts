import type { MessageDescriptor } from "../descriptors/service.js";
import { XOP } from "../xml/names.js";
import { child, childrenOf, is, subtree } from "./dom.js";
import { SecurityError } from "./errors.js";
import type { Message } from "./message.js";
import { DS, WSU } from "./names.js";
import type { Trust } from "./verify.js";

/** How long a Timestamp without Expires lasts. */
const DEFAULT_LIFETIME_MS = 300_000;

/** Refuses a reply whose Body is not signed or that is stale, and takes out whatever else is not signed. */
export function keepSigned(
  message: Message,
  signed: ReadonlySet<Element>,
  trust: Trust,
  output: MessageDescriptor | undefined,
): void {
  const { envelope, header, body, security, fault } = message;
  if (signed.has(body)) {
    checkPlaces(message, signed);
    const timestamps = childrenOf(security).filter((element) => is(element, WSU, "Timestamp"));
    for (const timestamp of timestamps) checkTimestamp(timestamp, trust);
    if (trust.requireTimestamp && !timestamps.some((timestamp) => signed.has(timestamp))) {
      throw new SecurityError("The reply has no signed Timestamp, which verify.requireTimestamp demands.");
    }
    if (
      !trust.allowUnsignedAttachments &&
      ((!fault && output?.mimeParts?.length) || subtree(body).some(namesMimePart))
    ) {
      throw new SecurityError(
        "The reply has content in a MIME part that its signature does not cover. " +
          "Set verify.allowUnsignedAttachments to accept it.",
      );
    }
  } else if (child(security, DS, "Signature")) {
    throw new SecurityError("The reply's signature does not cover its Body, which was left out or has been replaced.");
  } else if (!fault) {
    throw new SecurityError("The reply is not signed. Ask the service to sign its replies, or leave out verify.");
  } else if (!trust.allowUnsignedFaults) {
    const reason = childrenOf(fault).find(({ localName }) => localName === "faultstring" || localName === "Reason");
    throw new SecurityError(
      `The reply is an unsigned fault, which anyone could have written: "${reason?.textContent?.trim().slice(0, 500) ?? ""}". ` +
        "Set verify.allowUnsignedFaults to get it as a fault.",
    );
  }
  const kept = trust.allowUnsignedHeaders
    ? childrenOf(header)
    : childrenOf(header).filter((block) => signed.has(block));
  // A fresh Header and a bare Envelope, so that nothing else rides along.
  const fresh = header?.cloneNode(false);
  for (const block of kept) if (block !== security) fresh?.appendChild(block);
  while (envelope.lastChild) envelope.removeChild(envelope.lastChild);
  for (const section of [fresh, body]) if (section) envelope.appendChild(section);
}

/** Moving a signed header or Timestamp out of sight would remove it and leave the signature whole. */
function checkPlaces({ header, body, security }: Message, signed: ReadonlySet<Element>): void {
  for (const element of signed) {
    const isSecurityPart =
      /^(http:\/\/docs\.oasis-open\.org\/wss\/|urn:oasis:names:tc:SAML|http:\/\/www\.w3\.org\/.*xml(enc|dsig))/.test(
        element.namespaceURI ?? "",
      );
    const ancestors: Node[] = [];
    for (let node = element.parentNode; node; node = node.parentNode) ancestors.push(node);
    const isInPlace = is(element, WSU, "Timestamp")
      ? element.parentNode === security
      : element === body ||
        element.parentNode === header ||
        ancestors.some((node) => signed.has(node as Element) || (isSecurityPart && node === security));
    if (!isInPlace) throw new SecurityError(`The reply's signed ${element.localName} has been moved from its place.`);
  }
}

function checkTimestamp(timestamp: Element, { clockSkewSeconds = 60 }: Trust): void {
  const timeOf = (name: string): number | undefined => {
    const text = child(timestamp, WSU, name)?.textContent?.trim();
    if (text === undefined) return undefined;
    const time = /^\d{4}-\d\d-\d\dT/.test(text)
      ? Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`)
      : Number.NaN;
    if (Number.isNaN(time)) throw new SecurityError(`${name} in the reply's Timestamp is not a date and time.`);
    return time;
  };
  const now = Date.now();
  const created = timeOf("Created") ?? now;
  const expires = timeOf("Expires") ?? created + DEFAULT_LIFETIME_MS;
  const isEarly = created > now + clockSkewSeconds * 1000;
  if (!isEarly && expires >= now - clockSkewSeconds * 1000) return;
  const iso = (time: number): string => new Date(time).toISOString();
  throw new SecurityError(
    `The reply's Timestamp ${isEarly ? `is from the future, ${iso(created)}` : `expired at ${iso(expires)}`}, and it is ` +
      `${iso(now)} here. Set the clocks right, or raise verify.clockSkewSeconds.`,
  );
}

/** MTOM content is inline by now, unless its reference was inside the ciphertext. */
function namesMimePart(element: Element): boolean {
  const values = [element.getAttribute("href"), element.firstChild?.nodeValue];
  return is(element, XOP, "Include") || values.some((value) => /^\s*cid:/i.test(value ?? ""));
}
