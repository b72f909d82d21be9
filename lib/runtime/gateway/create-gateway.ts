import { percentDecoded } from "../attachments/attachment.js";
import { toJson, valueFromJson } from "../codec/json.js";
import { isMembers, mapMembers } from "../codec/properties.js";
import { Schema } from "../codec/schema.js";
import type { ElementDeclaration } from "../descriptors/schema.js";
import type { MessageDescriptor } from "../descriptors/service.js";
import { parseMediaType } from "../http/media-type.js";
import { type AddressOptions, publicAddress } from "../http/public-address.js";
import { DEFAULT_MAX_REQUEST_BYTES, HttpRefusal, readRequestBody } from "../http/request-body.js";
import { didYouMean } from "../near-miss.js";
import { mergeSoapHeaders } from "../soap/client/merge-options.js";
import { createMethod, type Offer } from "../soap/client/method.js";
import type { ClientOptions } from "../soap/client/options.js";
import type { ServiceHeaders } from "../soap/client/types.js";
import { SoapFault } from "../soap/errors.js";
import { bodyFromJson } from "../soap/json-form.js";
import { report } from "../soap/server/create-handler.js";
import type { Handler, HandlerOptions } from "../soap/server/types.js";
import type { Service } from "../soap/service.js";
import { type OpenApiDocument, toOpenApi } from "./openapi/document.js";
import { offersOf, SOAP_HEADERS } from "./operations.js";
import { expectedProblem, problem, unexpectedProblem } from "./problems.js";
import { readJson } from "./read-json.js";

export interface GatewayOptions<Headers = Record<string, unknown>>
  extends ClientOptions<Headers>,
    AddressOptions,
    Pick<HandlerOptions, "maxRequestBytes" | "onError"> {
  /** Options for one call, such as the caller's credentials; or a `Response` that refuses it. */
  readonly authorize?:
    | ((request: Request, name: string) => Authorized<Headers> | Promise<Authorized<Headers>>)
    | undefined;
}

type Authorized<Headers> = ClientOptions<Headers> | Response | undefined;

/** A JSON API in front of a SOAP service: `POST …/Operation`, and its description at `GET …/openapi.json`. */
export function createGateway<Operations>(
  service: Service<Operations>,
  options: GatewayOptions<ServiceHeaders<NoInfer<Operations>>> = {},
): Handler {
  const offers = offersOf(service, options.port);
  let description: OpenApiDocument | undefined;
  return async (request) => {
    const name = percentDecoded(new URL(request.url).pathname.replace(/^.*\//, ""));
    const offer = offers.get(name);
    try {
      if (name === "openapi.json" && request.method === "GET") {
        description ??= toOpenApi(service, options);
        const url = publicAddress(request, options).replace(/\/(openapi\.json)?$/, "");
        return Response.json({ ...description, servers: [{ url }] });
      }
      if (!offer) return problem(404, `There is no operation "${name}".${didYouMean(name, [...offers.keys()])}`);
      if (request.method !== "POST") return problem(405, "POST the input as JSON.", {}, { allow: "POST" });
      const own = await options.authorize?.(request, name);
      if (own instanceof Response) return own;
      return await call(service, offer, request, options as GatewayOptions, own as ClientOptions | undefined);
    } catch (error) {
      const expected = expectedProblem(error);
      if (!expected) await report(options, error, { request, name });
      return expected ?? unexpectedProblem(error);
    }
  };
}

async function call(
  service: Service<unknown>,
  offer: Offer,
  request: Request,
  options: GatewayOptions,
  own: ClientOptions | undefined,
): Promise<Response> {
  // A page on another origin cannot send this type without asking first.
  if (!/^application\/(.+\+)?json$/.test(parseMediaType(request.headers.get("content-type") ?? "").type)) {
    throw new HttpRefusal(415, "Send the input with the Content-Type application/json.");
  }
  const schema = Schema.of(service);
  const { input, output } = offer.operation;
  const text = decode(await readRequestBody(request, options.maxRequestBytes ?? DEFAULT_MAX_REQUEST_BYTES));
  const body = readJson(text.trim() || "{}", "The body", (json) => bodyFromJson(schema, input, json));
  const given = callersHeaders(schema, input, request.headers.get(SOAP_HEADERS) ?? "{}");
  // The gateway's own headers, often its credentials, cannot be replaced by a caller.
  const allowed = Object.entries(given).filter(([key]) => options.soapHeaders?.[key] === undefined);
  const authorized = mergeSoapHeaders(service, offer.operation, own?.soapHeaders, undefined);
  const soapHeaders = { ...Object.fromEntries(allowed), ...authorized };
  const method = createMethod(service, [offer], options);
  // The description is of the default forms, whatever the binding options make of values inside the program.
  const plain = (element: ElementDeclaration | undefined, value: unknown): unknown =>
    element && schema.forms ? schema.forms.plain(element, value) : value;
  const reply = await method.withResponse(body, { signal: request.signal, ...own, soapHeaders }).catch((error) => {
    if (!(error instanceof SoapFault)) throw error;
    const fault = offer.operation.faults?.find(({ name }) => name === error.faultName);
    throw Object.assign(error, { detail: plain(fault?.element, error.detail) });
  });
  if (!output) return new Response(null, { status: 202 });
  const { $any: _, ...received } = reply.headers as Record<string, unknown>;
  const declared = mapMembers(received, (value, name) =>
    plain(output.headers?.find(({ key }) => key === name)?.element, value),
  );
  const headers: Record<string, string> =
    Object.keys(declared).length > 0 ? { [SOAP_HEADERS]: asciiJson(toJson(declared)) } : {};
  return Response.json(toJson(plain(output.element, reply.body) ?? null), { headers });
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new HttpRefusal(400, "The body is not UTF-8, as JSON must be.");
  }
}

function callersHeaders(schema: Schema, { headers = [] }: MessageDescriptor, text: string): Record<string, unknown> {
  // An HTTP header arrives as one character for each byte.
  const json = decode(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  return readJson(json, SOAP_HEADERS, (values) => {
    if (!isMembers(values)) throw new HttpRefusal(400, `${SOAP_HEADERS} must be an object, keyed by header name.`);
    return mapMembers(values, (value, name) => {
      const header = headers.find(({ key }) => key === name);
      if (!header) throw new HttpRefusal(400, `The operation has no SOAP header "${name}".`);
      return valueFromJson(schema, header.element, value);
    });
  }) as Record<string, unknown>;
}

function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
