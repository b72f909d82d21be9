import type { Attachment } from "../runtime/attachments/attachment.js";
import { toJson } from "../runtime/codec/json.js";
import { type DataSet, readDataSets } from "../runtime/data-set/read-data-sets.js";
import { type Issue, SoapstoneError, UsageError, ValidationError } from "../runtime/errors.js";
import type { Exchange } from "../runtime/http/transport.js";
import { createMethod } from "../runtime/soap/client/method.js";
import type { ClientOptions, SoapResponse } from "../runtime/soap/client/options.js";
import { SoapFault } from "../runtime/soap/errors.js";
import { fromBase64, toBase64 } from "../runtime/values/binary.js";
import type { Contract } from "./contract.js";
import type { OperationQuery } from "./lookup.js";
import { bodyFromJson, type FaultOutcome, faultOutcome, headersFromJson, jsonMembers } from "./message-json.js";

export interface CallInput extends OperationQuery {
  readonly data?: unknown;
  readonly soapHeaders?: unknown;
  /** Raw XML, in place of `data` and `soapHeaders`. */
  readonly envelope?: string | undefined;
  readonly attachments?: readonly JsonAttachment[] | undefined;
}

/** A MIME part in JSON form. */
export interface JsonAttachment {
  readonly contentId: string;
  readonly contentType: string;
  /** base64 */
  readonly data: string;
}

export type { FaultOutcome };

/** How a call ended, in JSON form. The `body` of a one-way operation is `null`. */
export type CallOutcome =
  | {
      readonly body: unknown;
      readonly headers: Record<string, unknown>;
      readonly warnings: readonly Issue[];
      readonly attachments?: readonly JsonAttachment[];
      /** The .NET DataSets in `body`, once more as tables. */
      readonly dataSets?: readonly DataSet[];
    }
  | { readonly fault: FaultOutcome }
  | { readonly error: { readonly kind: string; readonly message: string; readonly issues?: readonly Issue[] } };

/** Makes a call, with the JSON form in and out. A failed call is an outcome, not an exception. */
export async function callOperation(
  contract: Contract,
  input: CallInput,
  options: ClientOptions = {},
): Promise<{ outcome: CallOutcome; exchange?: Exchange }> {
  try {
    const { body = null, headers, warnings, attachments, exchange } = await invoke(contract, input, options);
    const parts = attachments.map(({ contentId, contentType, data }) => ({
      contentId,
      contentType,
      data: toBase64(data),
    }));
    const dataSets = toJson(readDataSets(body)) as DataSet[];
    const outcome = {
      body: toJson(body),
      headers: jsonMembers(headers),
      warnings,
      ...(parts.length > 0 && { attachments: parts }),
      ...(dataSets.length > 0 && { dataSets }),
    };
    return { outcome, exchange };
  } catch (error) {
    if (!(error instanceof SoapstoneError)) throw error;
    const { exchange } = error as { exchange?: Exchange };
    return { outcome: failureOf(error), ...(exchange && { exchange }) };
  }
}

function invoke(contract: Contract, input: CallInput, options: ClientOptions): Promise<SoapResponse> {
  const { service, ...offer } = contract.findOperation({ ...input, port: input.port ?? options.port });
  const method = createMethod(service, [offer], { ...options, port: offer.port.name });
  const attachments = input.attachments?.map(attachmentFromJson);
  if (input.envelope !== undefined) return method.sendEnvelope(input.envelope, { attachments });
  const message = offer.operation.input;
  const soapHeaders = headersFromJson(contract.schema, message, input.soapHeaders);
  return method.withResponse(bodyFromJson(contract.schema, message, input.data), { soapHeaders, attachments });
}

function attachmentFromJson({ contentId, contentType, data }: JsonAttachment): Attachment {
  const bytes = fromBase64(data);
  if (!bytes) throw new UsageError(`The data of the attachment ${contentId} is not base64.`);
  return { contentId, contentType, data: bytes };
}

function failureOf(error: SoapstoneError): CallOutcome {
  if (error instanceof SoapFault) return { fault: faultOutcome(error, error.headers) };
  const { kind, message } = error;
  return { error: { kind, message, ...(error instanceof ValidationError && { issues: error.issues }) } };
}
