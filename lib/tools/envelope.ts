import { splitMimeParts } from "../runtime/attachments/mime-parts.js";
import { toJson, valueFromJson } from "../runtime/codec/json.js";
import type { MessageDescriptor, OperationDescriptor, SoapVersion } from "../runtime/descriptors/service.js";
import { type Issue, UsageError, ValidationError } from "../runtime/errors.js";
import { startsMessage } from "../runtime/soap/envelope/match-message.js";
import { readEnvelope } from "../runtime/soap/envelope/read-envelope.js";
import { isFaultTag, peekEnvelope } from "../runtime/soap/envelope/structure.js";
import { writeEnvelope } from "../runtime/soap/envelope/write-envelope.js";
import { writeFault } from "../runtime/soap/envelope/write-fault.js";
import type { WrittenEnvelope } from "../runtime/soap/envelope/writing.js";
import { issueOf, unknownMessage } from "../runtime/soap/validate-envelope.js";
import type { Contract } from "./contract.js";
import type { OperationQuery } from "./lookup.js";
import { bodyFromJson, type FaultOutcome, faultOutcome, headersFromJson, jsonMembers } from "./message-json.js";

export type Direction = "input" | "output";

export interface EnvelopeInput extends OperationQuery {
  /** `input` by default. */
  readonly direction?: Direction | undefined;
  /** The port's by default. */
  readonly soapVersion?: SoapVersion | undefined;
  readonly data: unknown;
  readonly soapHeaders?: unknown;
}

/** Without `operation`, the Body decides. */
export interface EnvelopeQuery extends Omit<OperationQuery, "operation"> {
  readonly operation?: string | undefined;
  readonly direction?: Direction | undefined;
}

export interface FaultInput extends Omit<EnvelopeQuery, "direction">, Omit<FaultOutcome, "headers"> {
  readonly soapVersion?: SoapVersion | undefined;
}

export interface ParsedEnvelope {
  readonly operation: string;
  readonly soapVersion: SoapVersion;
  readonly data: unknown;
  readonly soapHeaders: Record<string, unknown>;
  readonly fault?: FaultOutcome;
  readonly issues: Issue[];
}

/** From the JSON form to an envelope. MIME parts are no part of it, and are left out. */
export function buildEnvelope(contract: Contract, input: EnvelopeInput): WrittenEnvelope {
  const { schema } = contract;
  const { port, operation } = contract.findOperation(input);
  const message = messageOf(operation, input.direction);
  const { body } = splitMimeParts(message, bodyFromJson(schema, message, input.data));
  const options = { soapVersion: input.soapVersion ?? port.soapVersion, message, body };
  try {
    return writeEnvelope(schema, { ...options, headers: headersFromJson(schema, message, input.soapHeaders) });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const { xml, issues } = writeEnvelope(schema, options);
    return { xml, issues: [...issues, ...error.issues] };
  }
}

/** A `code` with no namespace is one of SOAP's own. With `name`, `detail` is the value of that declared fault. */
export function buildFault(contract: Contract, input: FaultInput): WrittenEnvelope {
  const { operation, name } = input;
  const found = operation === undefined ? undefined : contract.findOperation({ ...input, operation });
  const faults = found?.operation.faults;
  const declared = faults?.find((fault) => fault.name === name);
  const detail = declared ? valueFromJson(contract.schema, declared.element, input.detail) : input.detail;
  const soapVersion = input.soapVersion ?? found?.port.soapVersion ?? "1.1";
  return writeFault(contract.schema, soapVersion, { ...input, faultName: name, detail }, faults);
}

/** From an envelope to the JSON form. Throws a `ValidationError` where it is no message of the contract at all. */
export function parseEnvelope(contract: Contract, query: EnvelopeQuery, xml: string): ParsedEnvelope {
  const { direction = "input" } = query;
  const subject = direction === "input" ? "The request" : "The reply";
  let best: ParsedEnvelope | undefined;
  try {
    const { first } = peekEnvelope(xml);
    const operations = operationsOf(contract, query);
    const fits = ({ [direction]: message, faults }: OperationDescriptor): boolean =>
      first && isFaultTag(first)
        ? direction === "output" && (faults !== undefined || message !== undefined)
        : message !== undefined && startsMessage(contract.schema, message, first);
    // Overloads start alike, so the one that fits best wins.
    for (const operation of query.operation === undefined ? operations.filter(fits) : operations) {
      const parsed = parseAs(contract, operation, direction, xml);
      if (!best || distance(parsed) < distance(best)) best = parsed;
      if (distance(best) === 0) break;
    }
    if (best) return best;
    const messages = operations.flatMap((operation) => operation[direction] ?? []);
    throw new ValidationError(subject, [unknownMessage(xml, first, messages)]);
  } catch (error) {
    throw new ValidationError(subject, [issueOf(error, xml)]);
  }
}

function distance({ issues, fault }: ParsedEnvelope): number {
  return fault && fault.name === undefined && fault.detail !== undefined ? Number.MAX_SAFE_INTEGER : issues.length;
}

function parseAs(
  contract: Contract,
  operation: OperationDescriptor,
  direction: Direction,
  xml: string,
): ParsedEnvelope {
  const options = { message: operation[direction], faults: operation.faults };
  const { soapVersion, body, headers, fault, issues } = readEnvelope(contract.schema, xml, options);
  if (fault && direction === "input")
    issues.push({ path: "/Envelope/Body/Fault", message: "A request cannot be a fault." });
  return {
    operation: operation.key ?? operation.name,
    soapVersion,
    data: toJson(body ?? null),
    soapHeaders: jsonMembers(headers),
    ...(fault && { fault: faultOutcome(fault) }),
    issues,
  };
}

function operationsOf(contract: Contract, { operation, service, port }: EnvelopeQuery): OperationDescriptor[] {
  if (operation !== undefined) return [contract.findOperation({ operation, service, port }).operation];
  return contract.services
    .filter(({ name, id }) => service === undefined || service === name || service === id)
    .flatMap(({ ports }) => ports.filter(({ name }) => port === undefined || port === name))
    .flatMap(({ operations }) => operations);
}

function messageOf(operation: OperationDescriptor, direction: Direction = "input"): MessageDescriptor {
  const message = operation[direction];
  if (!message) throw new UsageError(`${operation.name} is one-way, so it has no response.`);
  return message;
}
