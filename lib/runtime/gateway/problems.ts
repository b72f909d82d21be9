import { TimeoutError, TransportError } from "../http/errors.js";
import { HttpRefusal } from "../http/request-body.js";
import { blamesSender } from "../soap/envelope/write-fault.js";
import { InvalidMessageError, SoapFault } from "../soap/errors.js";
import { faultOutcome } from "../soap/json-form.js";

/** RFC 9457 */
export function problem(status: number, detail: string, more: object = {}, headers: object = {}): Response {
  const init = { status, headers: { "content-type": "application/problem+json", ...headers } };
  return new Response(JSON.stringify({ status, detail, ...more }), init);
}

/** For what the caller may be told of. */
export function expectedProblem(error: unknown): Response | undefined {
  if (error instanceof HttpRefusal) return problem(error.status, error.message);
  if (error instanceof InvalidMessageError && error.direction === "request") {
    return problem(400, error.message, { issues: error.issues.slice(0, 100) });
  }
  if (!(error instanceof SoapFault)) return undefined;
  const status = error.faultName !== undefined || blamesSender(error.code) ? 422 : 502;
  return problem(status, error.message, { fault: faultOutcome(error) });
}

/** The error's own message would name the service's address. */
export function unexpectedProblem(error: unknown): Response {
  if (error instanceof TimeoutError) return problem(504, "The service did not answer in time.");
  if (error instanceof TransportError || error instanceof InvalidMessageError) {
    return problem(502, "The service could not be reached, or gave no usable reply.");
  }
  return problem(500, "The gateway failed to answer.");
}
