import { currentRequest } from "./current-request.js";

export type Level = "error" | "warn" | "info" | "debug";
export type Fields = Readonly<Record<string, string | number | boolean | undefined>>;
export type Sink = (level: Level, message: string, fields: Fields, error?: unknown) => void;

// The Next.js bundle has a copy of this module, and writes through the sink that `soapstone serve` left here.
const SLOT: unique symbol = Symbol.for("soapstone.log");
const slots = globalThis as { [SLOT]?: Sink | undefined };

export function setSink(sink: Sink | undefined): void {
  slots[SLOT] = sink;
}

/** `message` and `fields` are the server's own words: never a URL, a header or a value that a user sent. */
export function log(level: Level, message: string, fields: Fields = {}, error?: unknown): void {
  const sink = slots[SLOT];
  if (sink) sink(level, message, { requestId: currentRequest()?.id, ...fields }, error);
  else if (level === "error" || level === "warn") console.error(message, ...(error === undefined ? [] : [error]));
}

/** Logs the error's kind, text and stack, less what may be secret, with the id of the request that it belongs to. */
export function logError(error: unknown, message = "Unexpected error"): void {
  log("error", message, {}, error);
}

/** Ends the `detail` of a 5xx, so that whoever sees it can tell the operator where to look. */
export function whereToLook(): string {
  const id = currentRequest()?.id;
  return `The server's log has the cause${id ? `, under the request id ${id}` : ""}.`;
}
