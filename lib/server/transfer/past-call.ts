import { z } from "zod";
import { savedRequest } from "../api/call-requests.js";
import { place } from "../api/requests.js";

export const date = z.iso.datetime().refine((text) => text >= "1970", "must not be before 1970");

export const choice = z.strictObject({ ...place, operation: z.string() });

const texts = z.record(z.string(), z.string());
const text = z.string().exactOptional();
const issues = z.array(z.looseObject({ path: z.string(), message: z.string() }));
const durationMs = z.number().exactOptional();

const outcome = z.union([
  z.strictObject({ error: z.looseObject({ kind: z.string(), message: z.string(), issues: issues.exactOptional() }) }),
  z.strictObject({ fault: z.looseObject({ code: z.string(), reason: z.string(), name: text }) }),
  z.looseObject({ body: z.unknown(), headers: z.record(z.string(), z.unknown()), warnings: issues }),
]);

const message = z.strictObject({ headers: texts, body: z.string(), bytes: text, xml: text, size: z.int() });

const answer = z.strictObject({
  outcome,
  durationMs,
  timings: z.record(z.string(), z.union([z.number(), z.boolean()])).exactOptional(),
  request: message.extend({ method: z.string(), url: z.string() }).exactOptional(),
  response: message.extend({ status: z.int(), statusText: z.string() }).exactOptional(),
  redacted: z.boolean().exactOptional(),
});

/** A `HistoryView` without its id. */
export const pastCall = choice.extend({
  createdAt: date,
  ending: z.enum(["result", "fault", "error"]),
  url: z.string(),
  status: z.int().exactOptional(),
  durationMs,
  variables: texts,
  request: savedRequest.shape.request.loose().exactOptional(),
  answer: answer.exactOptional(),
});
