// The worker in which a script runs. What confines it is the sandbox's origin and policy, nothing in this file.
import { formatLog } from "./inspect";
import { Modules, scriptLine } from "./modules";
import {
  type FromScript,
  type LogEntry,
  MAX_LOG_ENTRIES,
  MAX_LOG_LENGTH,
  type ScriptReply,
  type Start,
  type ToScript,
} from "./protocol";
import { relayCalls } from "./relay";
import { whenIdle } from "./timers";

const LEVELS = {
  log: "log",
  info: "log",
  debug: "log",
  dir: "log",
  table: "log",
  warn: "warn",
  error: "error",
} as const;

self.onmessage = ({ data, ports: [port] }: MessageEvent<Start>): void => {
  if (port) void run(data, port);
};

async function run(start: Start, port: MessagePort): Promise<void> {
  const post = (message: FromScript): void => port.postMessage(message);
  let logged = 0;
  const log = (level: LogEntry["level"], values: unknown[], line?: number): void => {
    const text = formatLog(values);
    post({
      type: "log",
      entry: { level, line, text: text.length > MAX_LOG_LENGTH ? `${text.slice(0, MAX_LOG_LENGTH - 1)}…` : text },
    });
  };
  for (const [method, level] of Object.entries(LEVELS)) {
    const write = (...values: unknown[]): void => {
      // An endless loop must not flood the page.
      if (++logged < MAX_LOG_ENTRIES) log(level, values, scriptLine(new Error()));
      else if (logged === MAX_LOG_ENTRIES) log("warn", [`The output is cut after ${MAX_LOG_ENTRIES - 1} entries.`]);
    };
    Object.assign(console, { [method]: write });
  }
  const fail = (error: unknown, event?: Event): void => {
    event?.preventDefault();
    log("error", [error], scriptLine(error));
    post({ type: "end", failed: true });
  };
  self.addEventListener("error", (event) => fail(event.error ?? event.message, event));
  self.addEventListener("unhandledrejection", (event) => fail(event.reason, event));
  self.fetch = () => Promise.reject(new TypeError("A script has no network. Call the service with createClient."));

  const waiting = new Map<number, (reply: ScriptReply) => void>();
  let lastId = 0;
  port.onmessage = ({ data }: MessageEvent<ToScript>) => waiting.get(data.id)?.(data.reply);
  const idle = whenIdle();
  try {
    const modules = new Modules(JSON.parse(await start.modules.text()).modules);
    relayCalls(modules, start.variables, (call, signal) => {
      const id = ++lastId;
      post({ type: "call", id, call });
      signal.addEventListener("abort", () => post({ type: "cancel", id }));
      return new Promise<ScriptReply>((resolve) => waiting.set(id, resolve)).finally(() => waiting.delete(id));
    });
    await modules.runScript(start.script);
    await idle(() => waiting.size > 0);
    post({ type: "end", failed: false });
  } catch (error) {
    fail(error);
  }
}
