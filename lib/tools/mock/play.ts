import type { HttpRequest, HttpResponse } from "../../runtime/http/transport.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { SoapFault } from "../../runtime/soap/errors.js";
import { isAddressing } from "../../runtime/soap/server/addressing.js";
import { createHandler } from "../../runtime/soap/server/create-handler.js";
import type { OperationFunction } from "../../runtime/soap/server/types.js";
import type { Service } from "../../runtime/soap/service.js";
import type { Contract } from "../contract.js";
import { SampleError } from "../sample/sample.js";
import { envelopeResponse, ruleFault, ruleReply, textResponse } from "./answers.js";
import { chooseRule } from "./choose-rule.js";
import { type Forwarding, forward } from "./forward.js";
import { MAX_MESSAGE_BYTES } from "./read-request.js";
import type { MockRule } from "./rules.js";

export interface MockSetup {
  readonly rules: readonly MockRule[];
  /** Where the requests go that no rule answers. */
  readonly forwarding?: Forwarding | undefined;
  /** The mock's address, for its WSDL. By default, the one that the request came to. */
  readonly address?: string | undefined;
}

/** `refusal` is the fault for a request that is no valid call. */
export type AnsweredBy = "sample" | "rule" | "service" | "refusal";

export interface Played {
  response: HttpResponse;
  /** For the caller to wait, so that no worker does. */
  delayMs: number;
  answeredBy: AnsweredBy;
  /** The title of the rule that matched. */
  rule?: string;
  operation?: string;
  service?: string | undefined;
}

/** Answers one HTTP request, and keeps no state. */
export async function play(contract: Contract, setup: MockSetup, request: HttpRequest): Promise<Played> {
  const { schema, services } = contract;
  const { rules, forwarding } = setup;
  const played: Omit<Played, "response"> = { delayMs: 0, answeredBy: "refusal" };
  const wanted = new URL(request.url).searchParams.get("service");
  const service = serviceOf(contract, wanted);
  if (!service) {
    const hint = didYouMean(
      wanted ?? "",
      services.map(({ name }) => name),
    );
    return { ...played, response: textResponse(404, `The contract has no such SOAP service.${hint}`) };
  }
  let literal: HttpResponse | undefined;

  const implementation: OperationFunction = (input, context) => {
    played.operation = context.name;
    played.service = services.find(({ ports }) => ports.includes(context.port))?.id;
    // Until a rule is chosen, what is thrown is the fault of a broken one.
    played.answeredBy = "rule";
    const { rule = {}, title } = chooseRule(contract, rules, input, context) ?? {};
    const { reply, xml, fault, http, delayMs = 0 } = rule;
    if (title !== undefined) Object.assign(played, { rule: title, delayMs });
    if (!reply && !fault && !http && xml === undefined) played.answeredBy = forwarding ? "service" : "sample";
    if (http) literal = textResponse(http.status, http.body);
    if (xml !== undefined) literal = envelopeResponse(schema, xml);
    if (literal || played.answeredBy === "service") return new Response();
    try {
      if (fault) throw new SoapFault(ruleFault(schema, context.operation, fault));
      const { body, headers } = ruleReply(schema, context.operation, reply);
      // Where a WSDL declares the addressing headers, a sample of them would not relate to the request.
      const own = context.operation.output?.headers?.filter(({ element }) => isAddressing(element.namespace ?? ""));
      const lasting = Object.entries(headers).filter(([key]) => !own?.some((header) => header.key === key));
      context.reply.soapHeaders = Object.fromEntries(lasting);
      return body;
    } catch (error) {
      if (!(error instanceof SampleError)) throw error;
      throw new SoapFault({ code: "Server", reason: `${error.message} Add a rule for ${context.name}.` });
    }
  };

  const base = setup.address ?? request.url.replace(/[?#].*/, "");
  const address = wanted === null ? base : `${base}?service=${encodeURIComponent(wanted)}`;
  const options = { address, understands: true, gzip: false, maxRequestBytes: MAX_MESSAGE_BYTES } as const;
  const answer = await createHandler(service, implementation, options)(toRequest(request));
  // What the contract refuses, the real service may accept: that is one reason to record it.
  if (forwarding && request.method === "POST" && played.answeredBy !== "rule") {
    return { ...played, answeredBy: "service", response: await forward(request, forwarding) };
  }
  return { ...played, response: literal ?? (await fromResponse(answer)) };
}

const merged = new WeakMap<Contract, Service>();

/** One address answers for all services, unless the query names one. */
function serviceOf(contract: Contract, wanted: string | null): Service | undefined {
  const { services } = contract;
  if (wanted !== null) return services.find(({ id }) => id === wanted) ?? services.find(({ name }) => name === wanted);
  const [first] = services;
  if (first && !merged.has(contract)) merged.set(contract, { ...first, ports: services.flatMap(({ ports }) => ports) });
  return merged.get(contract);
}

function toRequest({ method, url, headers, body }: HttpRequest): Request {
  return new Request(url, { method, headers, body: method === "POST" ? (body as Uint8Array<ArrayBuffer>) : null });
}

async function fromResponse(response: Response): Promise<HttpResponse> {
  const { status, statusText } = response;
  const headers = Object.fromEntries([...response.headers].filter(([name]) => /^(content-type|allow)$/.test(name)));
  return { status, statusText, headers, body: new Uint8Array(await response.arrayBuffer()) };
}
