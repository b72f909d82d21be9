import { writeNode, type XmlNode } from "../../codec/nodes.js";
import type { SoapVersion } from "../../descriptors/service.js";
import { expandedName } from "../../xml/names.js";
import { addressingHeaders, WS_ADDRESSING } from "../addressing.js";
import { elementsOf, nodeOf, type Recording, textOf } from "../envelope/recording.js";
import { SoapFault } from "../errors.js";

const MEMBER_SUBMISSION = "http://schemas.xmlsoap.org/ws/2004/08/addressing";

interface EndpointReference {
  readonly address: string;
  readonly parameters: readonly XmlNode[];
}

export interface RequestAddressing {
  readonly namespace: string;
  readonly action: string | undefined;
  readonly messageId: string | undefined;
  readonly replyTo: EndpointReference | undefined;
  readonly faultTo: EndpointReference | undefined;
}

export function isAddressing(namespace: string): boolean {
  return namespace === WS_ADDRESSING || namespace === MEMBER_SUBMISSION;
}

export function readAddressing(blocks: readonly Recording[]): RequestAddressing | undefined {
  const namespace = blocks.find(({ tag }) => isAddressing(tag.namespace))?.tag.namespace;
  if (!namespace) return undefined;
  const find = (among: readonly Recording[], local: string): Recording | undefined =>
    among.find(({ tag }) => tag.namespace === namespace && tag.local === local);
  const text = (element: Recording | undefined): string | undefined => element && textOf(element).trim();
  const reference = (local: string): EndpointReference | undefined => {
    const children = elementsOf(find(blocks, local));
    const address = text(find(children, "Address"));
    const parameters = elementsOf(find(children, "ReferenceParameters")).map((parameter) => nodeOf(parameter));
    return address === undefined ? undefined : { address, parameters };
  };
  const [action, messageId] = [text(find(blocks, "Action")), text(find(blocks, "MessageID"))];
  return { namespace, action, messageId, replyTo: reference("ReplyTo"), faultTo: reference("FaultTo") };
}

/** The server answers on the request's own connection, and never opens one to an address that a caller names. */
export function checkAddressing(addressing: RequestAddressing, version: SoapVersion, expectsReply: boolean): void {
  const { namespace, action, replyTo, faultTo } = addressing;
  const own = ["anonymous", "role/anonymous", "none"].map((name) => `${namespace}/${name}`);
  const is2005 = namespace === WS_ADDRESSING;
  if (action === undefined) {
    const code = is2005 ? "MessageAddressingHeaderRequired" : "MessageInformationHeaderRequired";
    throw addressingFault(addressing, version, [code], "The request has WS-Addressing headers, but no Action.");
  }
  if (expectsReply && [replyTo, faultTo].some((reference) => reference && !own.includes(reference.address))) {
    const codes = is2005
      ? ["InvalidAddressingHeader", "OnlyAnonymousAddressSupported"]
      : ["InvalidMessageInformationHeader"];
    throw addressingFault(addressing, version, codes, "ReplyTo and FaultTo must be the anonymous address.");
  }
}

/** WS-Addressing 1.0 SOAP Binding, 6: in SOAP 1.1 the innermost subcode is the code. */
export function addressingFault(
  { namespace }: RequestAddressing,
  version: SoapVersion,
  locals: readonly string[],
  reason: string,
): SoapFault {
  const subcodes = locals.map((local) => expandedName(namespace, local));
  return new SoapFault({ code: version === "1.1" ? (subcodes.at(-1) ?? "Client") : "Sender", subcodes, reason });
}

export function wantsNoReply({ namespace, replyTo }: RequestAddressing): boolean {
  return replyTo?.address === `${namespace}/none`;
}

/** `own` names the blocks that the implementation writes itself. */
export function replyAddressing(
  { namespace, messageId, replyTo, faultTo }: RequestAddressing,
  action: string,
  isFault: boolean,
  own: readonly string[] = [],
): string {
  const to = namespace === WS_ADDRESSING ? undefined : `${namespace}/role/anonymous`;
  const blocks = addressingHeaders({ namespace, action, relatesTo: messageId, to }, false);
  for (const name of own) blocks.delete(name);
  const mark = namespace === WS_ADDRESSING ? { [expandedName(namespace, "IsReferenceParameter")]: "true" } : {};
  const parameters = ((isFault && faultTo) || replyTo)?.parameters ?? [];
  const echoed = parameters.map((node) => writeNode({ ...node, attributes: { ...node.attributes, ...mark } }));
  return [...blocks.values(), ...echoed].join("");
}

export function faultAction({ namespace }: RequestAddressing, codes: readonly string[]): string {
  const isOwn = namespace !== WS_ADDRESSING || codes.some((code) => code.startsWith(`{${namespace}}`));
  return `${namespace}/${isOwn ? "fault" : "soap/fault"}`;
}
