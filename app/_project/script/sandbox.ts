import type { FromScript, LogEntry, ScriptCall, ScriptReply, Start, ToScript } from "@/app/_editor/sandbox/protocol";
import { MAX_LOG_ENTRIES, MAX_LOG_LENGTH } from "@/app/_editor/sandbox/protocol";

export type Ending = "finished" | "failed" | "stopped";

export interface Host {
  readonly signal: AbortSignal;
  log(entry: LogEntry): void;
  call(call: ScriptCall, signal: AbortSignal): Promise<ScriptReply>;
}

/** A browser has six connections to a server, and the page needs some. */
const CALLS_AT_ONCE = 4;
const START_MS = 20_000;

/** Runs a script in a frame of its own, with an opaque origin and no network. Removing the frame ends it. */
export function runInSandbox(start: Start, host: Host): Promise<Ending> {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, title: "Script sandbox" });
  frame.sandbox.add("allow-scripts");
  frame.src = "/editor/sandbox.html";
  const [script, control] = [new MessageChannel(), new MessageChannel()];
  const calls = new Map<number, AbortController>();
  const lanes = Array.from({ length: CALLS_AT_ONCE }, () => Promise.resolve());
  let logged = 0;

  return new Promise((resolve) => {
    const end = (ending: Ending): void => {
      clearTimeout(timer);
      control.port1.postMessage("stop");
      for (const port of [script.port1, control.port1]) port.close();
      for (const call of calls.values()) call.abort();
      frame.remove();
      resolve(ending);
    };
    const timer = setTimeout(() => {
      host.log({ level: "error", text: "The sandbox did not start. A proxy or an extension may block frames." });
      end("failed");
    }, START_MS);

    const relay = async (id: number, call: ScriptCall, { signal }: AbortController): Promise<void> => {
      if (!signal.aborted) script.port1.postMessage({ id, reply: await host.call(call, signal) } satisfies ToScript);
      calls.delete(id);
    };
    const hear = ({ data }: MessageEvent<FromScript>): void => {
      clearTimeout(timer);
      if (data?.type === "end") end(data.failed ? "failed" : "finished");
      else if (data?.type === "cancel") calls.get(data.id)?.abort();
      else if (data?.type === "log" && ++logged <= MAX_LOG_ENTRIES + 1) host.log(checked(data.entry));
      else if (data?.type === "call" && !calls.has(data.id)) {
        const stop = new AbortController();
        calls.set(data.id, stop);
        lanes.push((lanes.shift() ?? Promise.resolve()).then(() => relay(data.id, data.call, stop)));
      }
    };
    script.port1.onmessage = hear;
    control.port1.onmessage = hear;
    frame.onload = () => frame.contentWindow?.postMessage(start, "*", [script.port2, control.port2]);
    document.body.append(frame);
    if (host.signal.aborted) end("stopped");
    host.signal.addEventListener("abort", () => end("stopped"));
  });
}

function checked(entry: Partial<LogEntry> | undefined): LogEntry {
  const { level, text, line } = entry ?? {};
  return {
    level: level === "warn" || level === "error" ? level : "log",
    text: typeof text === "string" ? text.slice(0, MAX_LOG_LENGTH) : "",
    line: Number.isInteger(line) ? line : undefined,
  };
}
