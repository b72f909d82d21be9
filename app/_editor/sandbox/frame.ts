// The page of the sandbox. A script runs in a worker, which can be stopped in any loop and cannot navigate.
import type { FromScript, Start } from "./protocol";

/** The bundle of runner.ts. */
declare const RUNNER: string;

window.onmessage = ({ source, data, ports }: MessageEvent<Start>): void => {
  // Only with the opaque origin that the server's policy and the frame's attribute each give.
  if (source !== window.parent || window.origin !== "null") return;
  const [port, control] = ports;
  if (!port || !control) return;
  const worker = new Worker(URL.createObjectURL(new Blob([RUNNER], { type: "text/javascript" })));
  worker.postMessage(data, [port]);
  control.onmessage = () => worker.terminate();
  control.postMessage({ type: "start" } satisfies FromScript);
  worker.onerror = (event) => {
    event.preventDefault();
    const text = event.message || "The script's worker could not start.";
    control.postMessage({ type: "log", entry: { level: "error", text } } satisfies FromScript);
    control.postMessage({ type: "end", failed: true } satisfies FromScript);
  };
};
