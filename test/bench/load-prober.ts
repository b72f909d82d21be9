import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** Probes leave on a fixed beat. If each waited for the last, a stall of a second would count as one slow probe. */
const PROBER = `
const { parentPort, workerData: url } = require("node:worker_threads");
const { get } = require("node:http");
const [probes, began] = [[], performance.now()];
const probe = () => new Promise((resolve) => {
  const sent = performance.now();
  const done = (status) => resolve({ status, at: sent - began, ms: performance.now() - sent });
  get(url, { signal: AbortSignal.timeout(30000) }, (answer) => answer.resume().on("close", () => done(answer.statusCode)))
    .on("error", () => done(0));
});
const beat = setInterval(() => probes.push(probe()), 50);
parentPort.once("message", async () => {
  clearInterval(beat);
  parentPort.postMessage(await Promise.all(probes));
});`;

/** Asks 20 times a second from a thread of its own, which the users' work cannot hold up. Gives what stops it. */
export function startProber(url: string) {
  const worker = new Worker(PROBER, { eval: true, workerData: url, execArgv: [] });
  worker.unref();
  return async (): Promise<{ status: number; at: number; ms: number }[]> => {
    worker.ref();
    worker.postMessage("stop");
    const [probes] = await once(worker, "message");
    await worker.terminate();
    return probes;
  };
}
