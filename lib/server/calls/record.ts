import type { Exchange } from "../../runtime/http/transport.js";
import type { CallOutcome } from "../../tools/call.js";
import type { OperationChoice } from "../api/calls.js";
import type { CallRecord } from "../keep/history.js";
import type { Lifted } from "../keep/lift.js";
import { secretNamesOf } from "../keep/places.js";
import { Scrubber } from "../keep/scrubber.js";
import { callView } from "./call-view.js";

const MAX_REQUEST_CHARACTERS = 1_000_000;
/** Of the two bodies together. An answer is stored in three forms. */
const MAX_EXCHANGE_BYTES = 250_000;

/** What the history keeps of a call. `secrets` are the values that must not be in it. */
export function recordOf(
  choice: OperationChoice,
  { outcome, exchange }: { outcome: CallOutcome; exchange: Exchange },
  lifted: Lifted,
  secrets: readonly string[],
): CallRecord {
  const { request, variables } = lifted;
  const options = { forms: ["bytes", "xml"], isSecret: secretNamesOf(request), secrets, forHistory: true } as const;
  const size = exchange.request.body.length + (exchange.response?.body.length ?? 0);
  const answer = size <= MAX_EXCHANGE_BYTES ? callView(outcome, exchange, options) : undefined;
  const fits = JSON.stringify(request).length <= MAX_REQUEST_CHARACTERS;
  const url = new URL(exchange.request.url);
  return {
    listing: {
      ...choice,
      ending: "body" in outcome ? "result" : "fault" in outcome ? "fault" : "error",
      url: url.origin + new Scrubber(secrets).text(url.pathname),
      durationMs: exchange.durationMs,
      ...(exchange.response && { status: exchange.response.status }),
    },
    content: { variables, ...(fits && { request }), ...(answer && { answer }) },
    secrets: fits ? lifted.secrets : [],
  };
}
