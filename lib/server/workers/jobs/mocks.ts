import { type Issue, UsageError, ValidationError } from "../../../runtime/errors.js";
import type { HttpRequest, HttpResponse } from "../../../runtime/http/transport.js";
import type { Contract } from "../../../tools/contract.js";
import { checkRule, parseRules } from "../../../tools/mock/check-rules.js";
import { checkForwardUrl } from "../../../tools/mock/forward.js";
import { play } from "../../../tools/mock/play.js";
import { type MockExchange, mockExchange, recordExchange } from "../../../tools/mock/record.js";
import { ruleFromExchange } from "../../../tools/mock/rule-from-exchange.js";
import type { MockRule } from "../../../tools/mock/rules.js";
import type { HistoryView, HttpMessageView } from "../../api/calls.js";
import { workerTransport } from "../../calls/worker-transport.js";
import { limits } from "../limits.js";

export interface MockJob {
  readonly request: HttpRequest;
  /** As stored, in JSON. */
  readonly rules: string;
  readonly forwarding: { readonly url: string; readonly timeoutMs: number } | undefined;
  /** This server's. */
  readonly origin: string;
  readonly address: string;
  /** Of each body in the record. */
  readonly maxBytes: number;
}

export async function answerMock(
  contract: Contract,
  { request, rules, forwarding: to, origin, address, maxBytes }: MockJob,
): Promise<{ response: HttpResponse; delayMs: number; exchange?: MockExchange }> {
  const started = performance.now();
  const forwarding = to && { ...to, transport: workerTransport(origin)(to.url, {}), maxReplyBytes: limits.replyBytes };
  const played = await play(contract, { rules: JSON.parse(rules), forwarding, address }, request);
  const { response, delayMs } = played;
  if (request.method !== "POST") return { response, delayMs };
  return {
    response,
    delayMs,
    exchange: mockExchange(contract, request, played, performance.now() - started, maxBytes),
  };
}

export function mockProblems(contract: Contract, rules: readonly MockRule[]): Issue[] {
  return rules.flatMap((rule, index) => checkRule(contract, rule, index));
}

export function checkMock(
  contract: Contract,
  change: { rules: unknown; unchanged: readonly boolean[]; forward: string | null | undefined },
): void {
  if (typeof change.forward === "string") checkForwardUrl(change.forward);
  if (change.rules === undefined) return;
  const subject = "The list of rules";
  const issues = parseRules({ rules: change.rules }, subject).flatMap((rule, index) =>
    change.unchanged[index] ? [] : checkRule(contract, rule, index),
  );
  if (issues.length > 0) throw new ValidationError(subject, issues);
}

export function ruleFromCall(contract: Contract, { operation, service, answer }: HistoryView): MockRule {
  if (!answer) throw new UsageError("This call was too large to keep. Write its rule by hand.");
  const { request, response } = answer;
  if (!request || !response) throw new UsageError("This call got no answer, so there is none to repeat.");
  const bodyOf = ({ bytes = "" }: HttpMessageView): Uint8Array => Buffer.from(bytes, "base64");
  const exchange = {
    request: { ...request, body: bodyOf(request) },
    response: { ...response, body: bodyOf(response) },
  };
  return ruleFromExchange(contract, recordExchange(contract, exchange, { operation, service }));
}
