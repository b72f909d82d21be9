import { type Attachment, createAttachment } from "../../attachments/attachment.js";
import { splitMimeParts } from "../../attachments/mime-parts.js";
import { pack } from "../../attachments/write-multipart.js";
import type { Issue } from "../../errors.js";
import { writeEnvelope } from "../envelope/write-envelope.js";
import { blamesSender, writeFault } from "../envelope/write-fault.js";
import { InvalidMessageError, type SoapFault } from "../errors.js";
import { faultAction, isAddressing, replyAddressing, wantsNoReply } from "./addressing.js";
import { type Incoming, Refusal } from "./incoming.js";
import { respond } from "./respond.js";
import type { CallContext } from "./types.js";

export function writeReply(incoming: Incoming, context: CallContext, result: unknown): Response {
  const { schema, soapVersion, addressing, request, options } = incoming;
  const { operation, port, reply } = context;
  const message = operation.output;
  if (!message || (addressing && wantsNoReply(addressing))) {
    return new Response(null, { status: 202, headers: reply.headers });
  }
  const mtom = options.mtom ?? (port.mtom || /application\/xop\+xml/i.test(request.headers.get("content-type") ?? ""));
  const binaries: Attachment[] = [];
  const attach = (data: Uint8Array, contentType: string | undefined): string | undefined => {
    if (data.length === 0) return undefined;
    const part = createAttachment(data, contentType);
    binaries.push(part);
    return part.href;
  };
  const own = (message.headers ?? [])
    .filter(({ key, element }) => reply.soapHeaders[key] !== undefined && isAddressing(element.namespace ?? ""))
    .map(({ element }) => element.name);
  const action = message.action ?? `${addressing?.action}Response`;
  const { body, parts, issues } = splitMimeParts(message, result === undefined ? {} : result);
  const written = writeEnvelope(schema, {
    soapVersion,
    message,
    body,
    headers: reply.soapHeaders,
    headerBlocks: addressing && replyAddressing(addressing, action, false, own),
    attach: mtom ? attach : undefined,
  });
  check(incoming, [...written.issues, ...issues]);
  const attachments = [...binaries, ...parts, ...reply.attachments];
  return respond(incoming, 200, pack(written.xml, { soapVersion, mtom, attachments }), reply.headers);
}

export function writeFaultReply(incoming: Incoming, fault: SoapFault, status = statusOf(incoming, fault)): Response {
  const { schema, soapVersion, addressing, context } = incoming;
  const declared = context?.operation.faults;
  const stated = declared?.find(({ name }) => name === fault.faultName)?.action;
  const action = addressing && (stated ?? faultAction(addressing, [fault.code, ...fault.subcodes]));
  const { xml, issues } = writeFault(schema, soapVersion, fault, declared, {
    blocks: Refusal.blocksOf(fault) + (action ? replyAddressing(addressing, action, true) : ""),
    declared: context?.operation.output?.headers ?? [],
    values: context?.reply.soapHeaders ?? {},
  });
  if (context) check(incoming, issues);
  const attachments = context?.reply.attachments ?? [];
  return respond(incoming, status, pack(xml, { soapVersion, mtom: false, attachments }), context?.reply.headers);
}

/** SOAP 1.1, 6.2, and SOAP 1.2 Part 2, 7.5.2.2. */
function statusOf({ soapVersion }: Incoming, { code }: SoapFault): number {
  return soapVersion === "1.2" && blamesSender(code) ? 400 : 500;
}

function check({ options }: Incoming, issues: readonly Issue[]): void {
  if (issues.length > 0 && options.validateReplies !== false) throw new InvalidMessageError("reply", issues);
}
