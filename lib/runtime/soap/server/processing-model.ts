import type { HeaderDescriptor, SoapVersion } from "../../descriptors/service.js";
import { escapeAttribute } from "../../xml/characters.js";
import type { StartTag } from "../../xml/events.js";
import { expandedName, SOAP12_ENVELOPE } from "../../xml/names.js";
import { attributeOf, hasName, type Recording } from "../envelope/recording.js";
import { envelopeNamespace, versionOf } from "../envelope/versions.js";
import { isAddressing } from "./addressing.js";
import { type Incoming, Refusal } from "./incoming.js";

const OWN_ROLES: readonly string[] = [
  "",
  "http://schemas.xmlsoap.org/soap/actor/next",
  "http://www.w3.org/2003/05/soap-envelope/role/next",
  "http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver",
];

/** Settles the version of the reply. SOAP 1.2, 5.4.7 and appendix A say how a mismatch is answered. */
export function checkVersion(incoming: Incoming, root: StartTag): void {
  const supported = incoming.options.soapVersions ?? incoming.service.ports.map((port) => port.soapVersion);
  const version = root.local === "Envelope" ? versionOf(root.namespace) : undefined;
  if (version && supported.includes(version)) {
    incoming.soapVersion = version;
    return;
  }
  if (version || !supported.includes("1.2")) incoming.soapVersion = "1.1";
  const name = expandedName(root.namespace, root.local);
  if (root.local !== "Envelope" && incoming.soapVersion === "1.1") {
    throw new Refusal({ code: "Client", reason: `The root element is ${name}, not a SOAP Envelope.` });
  }
  const versions = (["1.2", "1.1"] as const).filter((candidate) => supported.includes(candidate));
  const offers = versions.map(
    (offer) => `<up:SupportedEnvelope xmlns:v="${envelopeNamespace(offer)}" qname="v:Envelope"/>`,
  );
  const wanted = versions.map((offer) => `SOAP ${offer} (${envelopeNamespace(offer)})`).join(" or ");
  throw new Refusal(
    { code: "VersionMismatch", reason: `The root element is ${name}. This service takes ${wanted}.` },
    `<up:Upgrade xmlns:up="${SOAP12_ENVELOPE}">${offers.join("")}</up:Upgrade>`,
  );
}

/** Whether a header block is meant for this node. */
export function isTargeted({ soapVersion, options }: Incoming, tag: StartTag): boolean {
  const role = attributeOf(tag, envelopeNamespace(soapVersion), soapVersion === "1.1" ? "actor" : "role")?.trim() ?? "";
  return OWN_ROLES.includes(role) || options.roles?.includes(role) === true;
}

export function checkUnderstood(
  { soapVersion, options: { understands = [] } }: Incoming,
  blocks: readonly Recording[],
  declared: readonly HeaderDescriptor[],
): void {
  const isUnderstood = (tag: StartTag): boolean =>
    understands === true ||
    isAddressing(tag.namespace) ||
    understands.includes(expandedName(tag.namespace, tag.local)) ||
    declared.some(({ element, encoded }) => (encoded ? element.name === tag.local : hasName(tag, element)));
  const missed = blocks.map(({ tag }) => tag).filter((tag) => isMandatory(soapVersion, tag) && !isUnderstood(tag));
  if (missed.length === 0) return;
  const names = missed.map(({ namespace, local }) => expandedName(namespace, local)).join(", ");
  const notices = missed.map(({ namespace, local }) =>
    namespace
      ? `<soap:NotUnderstood xmlns:h="${escapeAttribute(namespace)}" qname="h:${local}"/>`
      : `<soap:NotUnderstood qname="${local}"/>`,
  );
  const reason = `This service does not understand a header that is marked mustUnderstand: ${names}.`;
  throw new Refusal({ code: "MustUnderstand", reason }, soapVersion === "1.2" ? notices.join("") : "");
}

function isMandatory(version: SoapVersion, tag: StartTag): boolean {
  const flag = attributeOf(tag, envelopeNamespace(version), "mustUnderstand")?.trim() ?? "0";
  if (/^(0|1|true|false)$/.test(flag)) return flag === "1" || flag === "true";
  throw new Refusal({ code: "Client", reason: `The mustUnderstand of <${tag.local}> is "${flag}". Write 1 or 0.` });
}
