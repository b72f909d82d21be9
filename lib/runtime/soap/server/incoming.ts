import type { Schema } from "../../codec/schema.js";
import type { SoapVersion } from "../../descriptors/service.js";
import { type Fault, SoapFault } from "../errors.js";
import type { Service } from "../service.js";
import type { RequestAddressing } from "./addressing.js";
import type { CallContext, HandlerOptions } from "./types.js";

/** What is known of a request so far. A fault can be written from it at any point. */
export interface Incoming {
  readonly service: Service<unknown>;
  readonly schema: Schema;
  readonly options: HandlerOptions;
  readonly request: Request;
  soapVersion: SoapVersion;
  addressing?: RequestAddressing | undefined;
  context?: CallContext;
}

/** A fault of the server's own, with the header blocks that its specification asks for. */
export class Refusal extends SoapFault {
  readonly headerBlocks: string;

  /** The inherited test would narrow to a plain `SoapFault`. */
  static blocksOf(fault: SoapFault): string {
    return fault instanceof Refusal ? (fault as Refusal).headerBlocks : "";
  }

  constructor(fault: Fault, headerBlocks = "") {
    super(fault);
    this.headerBlocks = headerBlocks;
  }
}
