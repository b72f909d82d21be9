import type { Writable } from "node:stream";
import { format } from "node:util";
import { pino } from "pino";
import { currentRequest } from "./current-request.js";
import { type Level, log, type Sink } from "./log.js";
import { describeError, redact, redactQuoting } from "./redact.js";

/** What may wait for a reader that has fallen behind. */
const BACKLOG_BYTES = 4 * 1024 * 1024;
/** The server makes these, and they can look like secrets. */
const SAFE_FIELDS = new Set(["requestId", "route"]);

/** Writes lines of JSON. Where the stream fails or is not read, lines are lost, and a later one says how many. */
export function jsonSink(threshold: Level | "silent", stream: Writable): Sink {
  let lost = 0;
  stream.on("error", () => {});
  const write = (line: string): void => {
    const reported = lost;
    if (stream.writableLength > BACKLOG_BYTES) lost++;
    else {
      lost = 0;
      stream.write(line, (error) => {
        if (error) lost += reported + 1;
      });
    }
  };
  const logger = pino(
    {
      level: threshold,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      mixin: () => (lost > 0 ? { linesLost: lost } : {}),
    },
    { write },
  );
  return (level, message, fields, error) => {
    if (!logger.isLevelEnabled(level)) return;
    const secrets = currentRequest()?.secrets() ?? [];
    const entries: [string, unknown][] = Object.entries(fields).map(([name, value]) => [
      name,
      typeof value === "string" && !SAFE_FIELDS.has(name) ? redact(value, secrets) : value,
    ]);
    if (error !== undefined) entries.push(["error", describeError(error, secrets)]);
    logger[level](Object.fromEntries(entries), "%s", redact(message, secrets));
  };
}

/** Next.js and other libraries report through the console, and quote URLs there. */
export function captureConsole(target: Console): void {
  const levels = { error: "error", warn: "warn", log: "info", info: "info", debug: "debug" } as const;
  for (const [method, level] of Object.entries(levels)) {
    target[method as keyof typeof levels] = (...values: unknown[]): void => {
      const error = values.find((value) => value instanceof Error);
      const text = format(...values.filter((value) => !(value instanceof Error)));
      const message = redactQuoting(text, currentRequest()?.secrets() ?? []).replace(/^\W+(?=\s|$)/, "");
      if (message.trim() || error) log(level, message.trim() || "Unexpected error", {}, error);
    };
  }
}
