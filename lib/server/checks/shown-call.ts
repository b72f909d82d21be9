import type { IsSecret } from "../../runtime/http/mask.js";
import type { Exchange } from "../../runtime/http/transport.js";
import type { CallOutcome } from "../../tools/call.js";
import type { CheckResult, ShownMessage } from "../../tools/checks/model.js";
import type { HttpMessageView } from "../api/calls.js";
import { callView } from "../calls/call-view.js";

/** Of each body. A run's report has two for each check. */
const MAX_CHARACTERS = 200_000;

/** A call as a report may hold it: masked like the history, since reports are kept and passed around. */
export function shownCall(
  exact: CallOutcome,
  exchange: Exchange | undefined,
  isSecret: IsSecret,
  secrets: readonly string[],
): Pick<CheckResult, "durationMs" | "error" | "request" | "response" | "outcome"> {
  const options = { forms: ["text"], isSecret, secrets, forHistory: true } as const;
  const { outcome, request, response, durationMs = 0 } = callView(exact, exchange, options);
  return {
    durationMs,
    ...("error" in outcome
      ? { error: errorOf(outcome.error) }
      : (response?.size ?? 0) <= MAX_CHARACTERS && { outcome }),
    ...(request && { request: shown(`${request.method} ${request.url}`, request) }),
    ...(response && { response: shown(`${response.status} ${response.statusText}`.trim(), response) }),
  };
}

function errorOf({ kind, message, issues = [] }: Extract<CallOutcome, { error: unknown }>["error"]): {
  kind: string;
  message: string;
} {
  const untold = issues.filter((issue) => !message.includes(issue.message)).slice(0, 10);
  return { kind, message: [message, ...untold.map((issue) => `${issue.path}: ${issue.message}`)].join("\n") };
}

function shown(startLine: string, { headers, body }: HttpMessageView): ShownMessage {
  const more = body.length - MAX_CHARACTERS;
  return {
    startLine,
    headers,
    body: more > 0 ? `${body.slice(0, MAX_CHARACTERS)}\n… and ${more} more characters` : body,
  };
}
