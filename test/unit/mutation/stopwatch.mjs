// Ends the process when one step takes too much processor time, which a busy machine does not stretch as it does the clock.
import { writeSync } from "node:fs";
import { workerData as steps } from "node:worker_threads";

const SECONDS = Number(process.env.MUTATION_STEP_SECONDS ?? 15);

let [step, began] = [-1, 0];
setInterval(() => {
  const { user, system } = process.cpuUsage();
  const now = (user + system) / 1e6;
  if (Atomics.load(steps, 0) !== step) [step, began] = [Atomics.load(steps, 0), now];
  if (now - began < SECONDS) return;
  writeSync(2, `It hung: no end after ${SECONDS} s of processor time.`);
  process.kill(process.pid, "SIGKILL");
}, 200);
