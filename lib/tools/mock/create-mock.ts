import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../runtime/errors.js";
import { fetchTransport } from "../../runtime/http/fetch-transport.js";
import { HttpRefusal } from "../../runtime/http/request-body.js";
import type { Transport } from "../../runtime/http/transport.js";
import type { Handler } from "../../runtime/soap/server/types.js";
import type { Contract } from "../contract.js";
import { textResponse } from "./answers.js";
import { readRules } from "./check-rules.js";
import { checkForwardUrl } from "./forward.js";
import { inertResponse } from "./inert.js";
import { play } from "./play.js";
import { readMockRequest } from "./read-request.js";
import { type MockExchange, mockExchange } from "./record.js";
import type { MockRules } from "./rules.js";

export interface MockOptions {
  /** What a rules file holds under `rules`. The first that matches answers. */
  readonly rules?: MockRules["rules"] | undefined;
  /** The real service's address. It gets each request that no rule answers. */
  readonly forward?: string | undefined;
  /** For forwarding. By default, `fetch`. */
  readonly transport?: Transport | undefined;
  readonly timeoutMs?: number | undefined;
  /** The address to write into the WSDL. By default, the one that the request came to. */
  readonly address?: string | undefined;
  /** Gets each call and its answer, with secrets masked, before the answer goes out. */
  readonly onExchange?: ((exchange: MockExchange) => unknown) | undefined;
}

/** A stand-in for all of a contract's services. Throws a `ValidationError` for rules that do not fit the contract. */
export function createMock(contract: Contract, options: MockOptions = {}): Handler {
  const { forward: url, transport = fetchTransport(), timeoutMs, address, onExchange } = options;
  if (contract.services.length === 0) {
    throw new UsageError("The contract has no SOAP service to mock. Add a WSDL with a SOAP binding.");
  }
  if (url !== undefined) checkForwardUrl(url);
  const rules = readRules(contract, { rules: options.rules ?? [] }, "The list of rules");
  return async (incoming) => {
    const { signal } = incoming;
    const started = performance.now();
    const request = await readMockRequest(incoming).catch((error: unknown) => {
      if (error instanceof HttpRefusal) return error;
      throw error;
    });
    if (request instanceof HttpRefusal) return inertResponse(textResponse(request.status, request.message));
    const forwarding = url === undefined ? undefined : { url, transport, timeoutMs, signal };
    const played = await play(contract, { rules, forwarding, address }, request);
    if (onExchange && request.method === "POST") {
      await onExchange(mockExchange(contract, request, played, performance.now() - started));
    }
    // A caller that has left ends the wait.
    if (played.delayMs > 0) await sleep(played.delayMs, undefined, { signal }).catch(() => undefined);
    return inertResponse(played.response);
  };
}
