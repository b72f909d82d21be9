import { UNDECLARED } from "../../codec/element-rule.js";
import { Schema } from "../../codec/schema.js";
import type { FaultDescriptor, MessageDescriptor, SoapVersion } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import { keepShapes } from "../../keep-shapes.js";
import type { StartTag } from "../../xml/events.js";
import type { Fault } from "../errors.js";
import { BodyReader, isPlainWrapper, mayStartWith, SOAP12_RPC } from "./read-body.js";
import { readFault } from "./read-fault.js";
import { readHeaders } from "./read-headers.js";
import { BODY_PATH, Reading, type ReadingOptions } from "./reading.js";
import { Recorder, type Recording } from "./recording.js";
import { lacksReferences, mayHaveReferences, References } from "./references.js";
import { EnvelopeStructure, isFaultTag } from "./structure.js";

export interface ReadEnvelopeOptions extends ReadingOptions {
  /** Undefined to read headers and a fault alone, as for the reply to a one-way call. */
  readonly message: MessageDescriptor | undefined;
  readonly faults?: readonly FaultDescriptor[] | undefined;
  /** Leaves out the header blocks that are meant for another node. */
  readonly readsHeader?: ((tag: StartTag) => boolean) | undefined;
}

export interface ReadEnvelope {
  readonly soapVersion: SoapVersion;
  readonly headers: Record<string, unknown>;
  /** Undefined for a fault. */
  readonly body: unknown;
  readonly fault: Fault | undefined;
  readonly issues: Issue[];
}

/**
 * Reads a request or a reply. A body without references streams into its value, with no tree in between.
 * Throws `XmlSyntaxError` or `EnvelopeError` for what is no SOAP message.
 */
export function readEnvelope(schema: Schema, text: string, options: ReadEnvelopeOptions): ReadEnvelope {
  const { message, faults = [] } = options;
  const reading = new Reading(schema, text, options);
  const bodyReader = message && new BodyReader(reading, message);
  const recorder = new Recorder();
  const streamsEncoded = message?.encoded === true && lacksReferences(text);
  let records =
    (!streamsEncoded && mayHaveReferences(text, message)) || (message?.layout === "rpc" && text.includes(SOAP12_RPC));
  // Hand-written services forget the prefix. Only a message that declares a Fault of its own can mean another.
  const isFault = (tag: StartTag): boolean =>
    isFaultTag(tag) ||
    (reading.lenient && tag.local === "Fault" && tag.namespace === "" && !mayStartWith(schema, message, "Fault"));
  const structure = new EnvelopeStructure((tag, body) => {
    records ||= isFault(tag) || (streamsEncoded && !isPlainWrapper(schema, message, text, tag));
    return records || !bodyReader ? recorder : bodyReader.child(tag, body);
  });
  const { soapVersion, body } = structure.read(text);
  for (const { message, tag } of structure.problems) reading.report("/Envelope", message, tag);

  const faultElement = recorder.roots.find(({ tag }) => isFault(tag));
  let blocks: readonly Recording[] = recorder.roots;
  if (records || streamsEncoded) {
    const encoded = message?.encoded ?? faults.some((fault) => fault.encoded);
    reading.references = new References([...structure.headerBlocks, ...blocks], {
      encoded: faultElement ? encoded : message?.encoded === true,
      length: text.length,
      report: (problem, tag) => reading.report(BODY_PATH, problem, tag),
    });
    blocks = reading.references.rootsOf(blocks);
  }

  const headerBlocks = structure.headerBlocks.filter(({ tag }) => options.readsHeader?.(tag) ?? true);
  const headers = readHeaders(reading, headerBlocks, message?.headers ?? []);
  const fault = faultElement && readFault(reading, faultElement, faults);
  if (!fault) for (const block of blocks) bodyReader?.recordedChild(block, body);
  return { soapVersion, headers, body: fault ? undefined : bodyReader?.finish(body), fault, issues: reading.issues };
}

keepShapes(
  new BodyReader(new Reading(new Schema([]), "", {}), { layout: "element", element: UNDECLARED }),
  new EnvelopeStructure(() => new Recorder()),
);
