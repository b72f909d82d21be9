import { Schema } from "../../codec/schema.js";
import type { OperationDescriptor, PortDescriptor } from "../../descriptors/service.js";
import { UsageError } from "../../errors.js";
import { defaultTransport } from "../../http/default-transport.js";
import { fetchTransport } from "../../http/fetch-transport.js";
import { secretNames } from "../../http/mask.js";
import { send } from "../../http/send.js";
import type { Transport } from "../../http/transport.js";
import { SoapFault } from "../errors.js";
import type { Service, UntypedOperation } from "../service.js";
import { httpRequest, splitEndpoint } from "./http-request.js";
import { mergeOptions, mergeSoapHeaders } from "./merge-options.js";
import type { ClientOptions, Invoke, SoapRequest, SoapResponse } from "./options.js";
import { readReply } from "./read-reply.js";
import type { DeclaredFault, Method } from "./types.js";
import { type Call, writeRequest } from "./write-request.js";

export const DEFAULT_TIMEOUT_MS = 60_000;
export const DEFAULT_MAX_REPLY_BYTES = 128 * 1024 * 1024;

/** An operation as one port offers it. */
export interface Offer {
  readonly port: PortDescriptor;
  readonly operation: OperationDescriptor;
}

export type Content = Pick<SoapRequest, "body" | "envelope">;

/** The innermost step of a call, inside the interceptors. */
export type Attempt = (call: Call, clientSignal: AbortSignal | undefined) => Promise<SoapResponse>;

export function createMethod(
  service: Service<unknown>,
  offers: readonly Offer[],
  defaults: ClientOptions,
): Method<UntypedOperation> {
  function prepare(content: Content, own: ClientOptions | undefined): { request: SoapRequest; options: ClientOptions } {
    const options = mergeOptions(defaults, own);
    const { port, operation } = chooseOffer(offers, options.port);
    const { endpoint, auth } = splitEndpoint(String(options.endpoint ?? port.address ?? "").trim());
    const soapHeaders = mergeSoapHeaders(service, operation, defaults.soapHeaders, own?.soapHeaders);
    const { headers = {}, attachments = [], signal } = options;
    const request = { service, port, operation, endpoint, ...content, soapHeaders, headers, attachments, signal };
    return { request, options: auth && !options.auth ? { ...options, auth } : options };
  }

  function callOf(request: SoapRequest, options: ClientOptions): Call {
    const { port, operation, endpoint } = request;
    const context = { soapVersion: port.soapVersion, port, operation, endpoint };
    return { schema: Schema.of(service), request, options, context };
  }

  async function invoke(
    content: Content,
    own: ClientOptions | undefined,
    run: Attempt = attempt,
  ): Promise<SoapResponse> {
    const { request, options } = prepare(content, own);
    const last: Invoke = (final) => run(callOf(final, options), defaults.signal);
    return (options.interceptors ?? []).reduceRight((next, interceptor) => interceptor(next), last)(request);
  }

  const withResponse = (body: unknown = {}, own?: ClientOptions): Promise<SoapResponse> => invoke({ body }, own);
  return Object.assign(async (body?: unknown, own?: ClientOptions) => (await withResponse(body, own)).body, {
    // For what is built on a method, such as streaming.
    [Symbol.for("soapstone.method")]: { service, offers, invoke },
    withResponse,
    sendEnvelope: (envelope: string, own?: ClientOptions) => invoke({ body: undefined, envelope }, own),
    async buildEnvelope(body: unknown = {}, own?: ClientOptions): Promise<string> {
      const { request, options } = prepare({ body }, own);
      return (await writeRequest(callOf(request, options), false)).xml;
    },
    isFault<Name extends string>(error: unknown, name?: Name): error is DeclaredFault<Record<string, unknown>, Name> {
      if (!(error instanceof SoapFault) || (name !== undefined && name !== error.faultName)) return false;
      return offers.some(({ operation }) => operation.faults?.some((fault) => fault.name === error.faultName));
    },
  });
}

async function attempt(call: Call, clientSignal: AbortSignal | undefined): Promise<SoapResponse> {
  const { response, exchange } = await transmit(call, clientSignal);
  return readReply(call, response, exchange);
}

export function transportOf({ transport, fetch }: ClientOptions): Transport {
  return transport ?? (fetch ? fetchTransport(fetch) : defaultTransport);
}

/** Writes and sends a request. */
export async function transmit(call: Call, clientSignal: AbortSignal | undefined): ReturnType<typeof send> {
  const { request, options } = call;
  const { maskSecrets = true } = options;
  const mtom = options.mtom ?? request.port.mtom ?? false;
  return send(httpRequest(call, await writeRequest(call, mtom), mtom), {
    transport: transportOf(options),
    timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
    signals: [request.signal, clientSignal].filter((signal) => signal !== undefined),
    maxReplyBytes: options.maxReplyBytes ?? DEFAULT_MAX_REPLY_BYTES,
    isSecret: maskSecrets ? secretNames(maskSecrets === true ? [] : maskSecrets) : undefined,
  });
}

function chooseOffer(offers: readonly Offer[], portName: string | undefined): Offer {
  const offer = offers.find(({ port }) => portName === undefined || port.name === portName);
  if (offer) return offer;
  const ports = offers.map(({ port }) => port.name).join(", ");
  throw new UsageError(`No port "${portName}" has the operation ${offers[0]?.operation.name}. Use one of: ${ports}.`);
}
