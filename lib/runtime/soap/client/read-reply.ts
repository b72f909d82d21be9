import { joinMimeParts } from "../../attachments/mime-parts.js";
import { openMessage } from "../../attachments/open-message.js";
import { inlineXop } from "../../attachments/xop.js";
import { withExchange } from "../../http/send.js";
import type { Exchange, HttpResponse } from "../../http/transport.js";
import { XmlEncodingError } from "../../xml/charset.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import { partsOf } from "../envelope/read-body.js";
import { type ReadEnvelope, readEnvelope } from "../envelope/read-envelope.js";
import { EnvelopeError, InvalidMessageError, SoapFault } from "../errors.js";
import { remapNamespaces } from "../remap-namespaces.js";
import { looksLikeEnvelope, notSoap } from "./not-soap.js";
import type { SoapResponse } from "./options.js";
import { repairReply } from "./repair-reply.js";
import type { Call } from "./write-request.js";

export async function readReply(call: Call, response: HttpResponse, exchange: Exchange): Promise<SoapResponse> {
  try {
    return await decodeReply(call, response, exchange);
  } catch (error) {
    const isUnreadable =
      error instanceof XmlSyntaxError || error instanceof XmlEncodingError || error instanceof EnvelopeError;
    throw isUnreadable ? notSoap(exchange, error) : withExchange(error, exchange);
  }
}

/** A reply that repairs do not save is reported as it came. */
function readLeniently(text: string, read: (text: string) => ReadEnvelope): ReadEnvelope {
  try {
    return read(text);
  } catch (error) {
    const repaired = error instanceof XmlSyntaxError || error instanceof EnvelopeError ? repairReply(text) : undefined;
    if (!repaired?.warnings.length) throw error;
    try {
      const envelope = read(repaired.text);
      return { ...envelope, issues: [...repaired.warnings, ...envelope.issues] };
    } catch {
      throw error;
    }
  }
}

async function decodeReply(call: Call, response: HttpResponse, exchange: Exchange): Promise<SoapResponse> {
  const { schema, options, context } = call;
  const { output: message, faults } = context.operation;
  const isOk = response.status >= 200 && response.status < 300;
  if (response.body.every((byte) => byte <= 32)) {
    // An output with no parts has nothing to say, and many stacks answer it as they do a one-way call.
    const isVoid =
      message && message.layout !== "element" && !message.mimeParts && partsOf(schema, message).length === 0;
    if ((message && !isVoid) || !isOk) throw notSoap(exchange);
    return { body: isVoid ? {} : undefined, headers: {}, warnings: [], attachments: [], exchange };
  }

  const { decoded, unused, attachment } = openMessage(response.body, response.headers["content-type"]);
  let { text } = decoded;
  const hooks = options.envelopeHooks?.filter((hook) => hook.incoming).reverse() ?? [];
  if (hooks.length > 0) {
    if (!looksLikeEnvelope(text)) throw notSoap(exchange);
    text = inlineXop(text, attachment);
    for (const hook of hooks) text = (await hook.incoming?.(text, context)) ?? text;
  }
  if (options.namespaces) {
    text = remapNamespaces(
      text,
      Object.entries(options.namespaces).map(([ours, theirs]) => [theirs, ours] as const),
    );
  }

  const read = (xml: string): ReadEnvelope => readEnvelope(schema, xml, { message, faults, lenient: true, attachment });
  // A hook may have verified the text, so what it gave is what is read.
  const envelope = hooks.length > 0 ? read(text) : readLeniently(text, read);
  const { fault, headers, issues: warnings } = envelope;
  // A fault is a fault under any status, and nothing else is a result under a bad one.
  if (fault) throw new SoapFault(fault, { headers, warnings, exchange });
  if (!isOk) throw notSoap(exchange);
  const body = message && joinMimeParts(message, envelope.body, unused, warnings);
  if (envelope.soapVersion !== context.soapVersion) {
    warnings.push({
      path: "/Envelope",
      message: `The reply is SOAP ${envelope.soapVersion}, but the port is ${context.soapVersion}.`,
    });
  }
  if (decoded.warning) warnings.push({ path: "/", message: decoded.warning });
  // A value that is not of its type must not pass with a mere warning.
  const unconverted = warnings.filter((issue) => issue.unconverted);
  if (unconverted.length > 0) throw new InvalidMessageError("reply", unconverted, exchange);
  if (options.strictReplies && warnings.length > 0) throw new InvalidMessageError("reply", warnings, exchange);
  return { body, headers, warnings, attachments: [...unused], exchange };
}
