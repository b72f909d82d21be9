import { unpack } from "../../runtime/attachments/read-multipart.js";
import { SoapstoneError } from "../../runtime/errors.js";
import { type IsSecret, maskExchange, maskUrl, secretRanges } from "../../runtime/http/mask.js";
import { parseMediaType } from "../../runtime/http/media-type.js";
import type { Exchange, HttpRequest, HttpResponse } from "../../runtime/http/transport.js";
import { formatXml } from "../../runtime/xml/format.js";
import type { CallOutcome } from "../../tools/call.js";
import type { BodyForm, CallView, HttpMessageView } from "../api/calls.js";
import { xmlText } from "../keep/lift.js";
import { mapValue } from "../keep/places.js";
import { MASK, Scrubber } from "../keep/scrubber.js";
import { displayText } from "../workers/jobs/text.js";

type Message = Pick<HttpRequest | HttpResponse, "headers" | "body">;

export interface ViewOptions {
  readonly forms: readonly BodyForm[];
  readonly isSecret: IsSecret;
  /** The values that must not show. */
  readonly secrets: readonly string[];
  /** Also hide what the service hands out, such as a session's token. A live answer shows that. */
  readonly forHistory: boolean;
}

/** A call as it may be shown, from an exchange in which nothing is masked. */
export function callView(outcome: CallOutcome, exchange: Exchange | undefined, options: ViewOptions): CallView {
  const { forms, isSecret, forHistory } = options;
  const issued = forHistory && exchange?.response ? secretsIn(exchange.response, isSecret) : [];
  const scrubber = new Scrubber([...options.secrets, ...issued]);
  const shown = outcomeView(outcome, scrubber, options);
  if (!exchange) return { outcome: shown };
  const masked = maskExchange(exchange, isSecret);

  function messageView(exact: Message, byName: Message): HttpMessageView {
    const headers = Object.entries(forms.includes("bytes") ? exact.headers : byName.headers);
    const scrubbed = (message: Message): Message => ({ headers: message.headers, body: scrubber.bytes(message.body) });
    const message = forms.some((form) => form !== "text") ? scrubbed(exact) : exact;
    const xml = forms.includes("xml") ? envelopeOf(message) : undefined;
    return {
      headers: Object.fromEntries(headers.map(([name, value]) => [name, scrubber.text(value)])),
      body: forms.includes("text") ? textOf(scrubbed(byName)) : "",
      ...(forms.includes("bytes") && { bytes: Buffer.from(message.body).toString("base64") }),
      ...(xml !== undefined && /^\s*</.test(xml) && { xml: formatXml(xml) }),
      size: exact.body.length,
    };
  }

  const { request, response, durationMs, timings } = masked;
  const received = response && messageView((!forHistory && exchange.response) || response, response);
  const statusText = scrubber.text(response?.statusText ?? "");
  const redacted = response !== undefined && scrubber.found;
  const sent = { ...messageView(request, request), size: exchange.request.body.length };
  return {
    outcome: shown,
    durationMs,
    ...(timings && { timings }),
    request: { method: request.method, url: scrubber.text(request.url), ...sent },
    ...(response && received && { response: { status: response.status, statusText, ...received } }),
    ...(redacted && { redacted }),
  };
}

function outcomeView(
  outcome: CallOutcome,
  scrubber: Scrubber,
  { isSecret, forHistory, secrets }: ViewOptions,
): CallOutcome {
  const told = <Told extends { message: string }>(each: Told): Told => ({
    ...each,
    message: scrubber.message(each.message.replace(/\bhttps?:\/\/\S+/g, (url) => maskUrl(url, isSecret))),
  });
  if ("error" in outcome) {
    const { issues } = outcome.error;
    return { error: { ...told(outcome.error), ...(issues && { issues: issues.map(told) }) } };
  }
  if (secrets.length === 0 && !forHistory) return outcome;
  const hide = <Value>(value: Value): Value =>
    mapValue(hideNumbers(value, secrets), forHistory ? isSecret : () => false, (text, { secret }) =>
      secret ? MASK : scrubber.text(text),
    ) as Value;
  if ("fault" in outcome) return hide(outcome);
  const { attachments, warnings, ...values } = outcome;
  const parts = attachments?.map(({ data, ...part }) => ({
    ...hide(part),
    data: Buffer.from(scrubber.bytes(Buffer.from(data, "base64"))).toString("base64"),
  }));
  return { ...hide(values), warnings: warnings.map(told), ...(parts && { attachments: parts }) };
}

/** A PIN may come back in a field that holds a number. */
function hideNumbers(value: unknown, secrets: readonly string[]): unknown {
  const numbers = new Set<unknown>(secrets.filter((secret) => /^\d{4,}$/.test(secret)).map(Number));
  if (numbers.size === 0) return value;
  return JSON.parse(JSON.stringify(value, (_, member) => (numbers.has(member) ? MASK : member)));
}

export function secretsIn(message: Message, isSecret: IsSecret): string[] {
  const text = textOf(message);
  const values = new Set([...secretRanges(text, isSecret)].map(([start, end]) => xmlText(text.slice(start, end))));
  return [...values].filter(({ length }) => length >= 8).slice(0, 50);
}

function textOf({ headers, body }: Message): string {
  return displayText({ bytes: body, charset: parseMediaType(headers["content-type"]).parameters.get("charset") });
}

function envelopeOf({ headers, body }: Message): string | undefined {
  try {
    const { root } = unpack(body, headers["content-type"]);
    return textOf({ headers: { "content-type": root.contentType }, body: root.data });
  } catch (error) {
    if (error instanceof SoapstoneError) return undefined;
    throw error;
  }
}
