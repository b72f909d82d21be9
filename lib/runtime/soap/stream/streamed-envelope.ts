import type { MessageDescriptor } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import type { Position } from "../../xml/position.js";
import type { SoapResponse } from "../client/options.js";
import type { Call } from "../client/write-request.js";
import { BodyReader, mayStartWith } from "../envelope/read-body.js";
import { readFault } from "../envelope/read-fault.js";
import { readHeaders } from "../envelope/read-headers.js";
import { Reading } from "../envelope/reading.js";
import { Recorder } from "../envelope/recording.js";
import { isIndependent, References } from "../envelope/references.js";
import { EnvelopeStructure, isFaultTag } from "../envelope/structure.js";
import { EnvelopeError, InvalidMessageError, SoapFault } from "../errors.js";
import { BodyFilter } from "./body-filter.js";
import { Bounds } from "./bounds.js";
import { ItemTaker } from "./item-taker.js";
import { NotStreamable } from "./not-streamable.js";
import type { ItemPath } from "./path.js";
import { SegmentReader } from "./segment-reader.js";
import { XmlTextDecoder } from "./text-decoder.js";

/** Reads a reply piece by piece, and gathers its items as they end. An item that fails a check is not among them. */
export class StreamedEnvelope {
  headers: SoapResponse["headers"] = {};
  /** The caller empties it. */
  readonly items: unknown[] = [];
  readonly #call: Call;
  readonly #message: MessageDescriptor;
  readonly #bytes: XmlTextDecoder;
  readonly #segments: SegmentReader;
  readonly #structure: EnvelopeStructure;
  readonly #reading: Reading;
  readonly #body: BodyReader;
  readonly #taker: ItemTaker;
  readonly #filter: BodyFilter;
  readonly #faults = new Recorder();
  readonly #bounds = new Bounds();
  /** How many header blocks have been read; undefined before the Body's first element. */
  #headerBlocks: number | undefined;
  /** How many of the decoder's issues have been looked at. */
  #checked = 0;

  constructor(call: Call, message: MessageDescriptor, path: ItemPath, charset: string | undefined) {
    this.#call = call;
    this.#message = message;
    this.#bytes = new XmlTextDecoder(charset);
    this.#structure = new EnvelopeStructure((tag, body) => this.#route(tag, body));
    const warn = (issue: Issue): void => void this.#reading.issues.push(issue);
    this.#segments = new SegmentReader(this.#structure, call.options.namespaces, warn);
    // An issue about text that is long gone has a path, but no line.
    const locate = (offset: number): Position => this.#segments.places.find(offset) as Position;
    this.#reading = new Reading(call.schema, "", { lenient: true, locate });
    this.#body = new BodyReader(this.#reading, message);
    const { decoder } = this.#body;
    const give = (item: unknown): void => {
      this.#check();
      this.items.push(item);
    };
    const onLeave = (): void => this.#bounds.dropReferences(decoder.reading, this.#taker.holders.length);
    this.#taker = new ItemTaker(decoder, path, give, onLeave);
    this.#filter = new BodyFilter(this.#taker, call.schema, message);
  }

  /** How much of the reply is still in memory, in characters: all but the items that have gone. */
  get held(): number {
    return this.#segments.length + this.#bytes.waiting - this.#taker.released;
  }

  write(piece: Uint8Array): void {
    this.#segments.write(this.#bytes.write(piece));
    const { reading } = this.#body.decoder;
    this.#refuseUnconverted();
    this.#bounds.enforce(reading, this.#segments.length, this.#taker.holders.length);
    this.#checked = reading.issues.length;
  }

  /** The last items may come out of it too. */
  end(): Pick<SoapResponse, "body" | "headers" | "warnings"> {
    this.#segments.write(this.#bytes.end());
    this.#segments.end();
    const { body: bodyTag } = this.#structure;
    if (!bodyTag) throw new EnvelopeError("The envelope has no Body.");
    this.#readHeaders();
    const { issues } = this.#reading;
    const [fault] = this.#faults.roots;
    if (fault) {
      const read = readFault(this.#reading, fault, this.#call.context.operation.faults ?? []);
      throw new SoapFault(read, { headers: this.headers, warnings: issues });
    }
    this.#taker.leave();
    const body = this.#body.finish(bodyTag);
    const warnings = [...issues, ...this.#envelopeIssues()];
    const unconverted = warnings.filter((issue) => issue.unconverted);
    if (unconverted.length > 0) throw new InvalidMessageError("reply", unconverted);
    if (this.#call.options.strictReplies && warnings.length > 0) throw new InvalidMessageError("reply", warnings);
    return { body, headers: this.headers, warnings: [...warnings, ...this.#bounds.notices()] };
  }

  #route(tag: StartTag, body: StartTag): XmlHandler {
    const isBare = tag.local === "Fault" && tag.namespace === "";
    const isFault = isFaultTag(tag) || (isBare && !mayStartWith(this.#call.schema, this.#message, "Fault"));
    const isFirst = this.#headerBlocks === undefined;
    if (isFirst && isFault) throw new NotStreamable("it is a fault");
    if (isIndependent(tag)) throw new NotStreamable("it has multi-reference values");
    if (isFirst) this.#readHeaders();
    // A service that fails half-way can only add its fault to what it has sent.
    if (isFault || this.#faults.roots.length > 0) return this.#faults;
    const handler = this.#body.child(tag, body);
    return handler === this.#body.decoder ? this.#filter : handler;
  }

  #readHeaders(): void {
    const blocks = this.#structure.headerBlocks;
    if (blocks.length === this.#headerBlocks) return;
    this.#headerBlocks = blocks.length;
    const reading = this.#reading;
    reading.references = new References(blocks, {
      encoded: this.#message.encoded === true,
      length: this.#segments.length,
      report() {
        throw new NotStreamable("its headers have multi-reference values");
      },
    });
    this.headers = readHeaders(reading, blocks, this.#message.headers ?? []);
  }

  #envelopeIssues(): Issue[] {
    const { soapVersion, problems } = this.#structure;
    const expected = this.#call.context.soapVersion;
    const { warning } = this.#bytes;
    return [
      ...problems.map(({ message, tag }) => ({
        path: "/Envelope",
        message,
        ...this.#segments.places.find(tag.offset),
      })),
      ...(soapVersion === expected
        ? []
        : [{ path: "/Envelope", message: `The reply is SOAP ${soapVersion}, but the port is ${expected}.` }]),
      ...(warning ? [{ path: "/", message: warning }] : []),
    ];
  }

  #check(): void {
    this.#refuseUnconverted();
    if (!this.#call.options.strictReplies) return;
    const { issues } = this.#body.decoder;
    // Encoded members come in any order, so one that an open element lacks may yet follow.
    const open = this.#message.encoded && issues.length > 0 ? this.#openPaths() : [];
    const settled = issues.filter(({ path, message }) => !(open.includes(path) && message.startsWith("Missing ")));
    const warnings = [...this.#reading.issues, ...settled, ...this.#envelopeIssues()];
    if (warnings.length > 0) throw new InvalidMessageError("reply", warnings);
  }

  #openPaths(): string[] {
    const { reading } = this.#body.decoder;
    return this.#taker.holders.map(({ frame }) => reading.place(frame).path);
  }

  /** A value that is not of its type must not pass with a mere warning. */
  #refuseUnconverted(): void {
    if (!this.#call.schema.forms) return;
    const { issues } = this.#body.decoder;
    const unconverted = [...this.#reading.issues, ...issues.slice(this.#checked)].filter((issue) => issue.unconverted);
    this.#checked = issues.length;
    if (unconverted.length > 0) throw new InvalidMessageError("reply", unconverted);
  }
}
