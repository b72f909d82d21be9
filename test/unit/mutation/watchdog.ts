import { type ChildProcess, fork } from "node:child_process";

/** For a step that waits for ever. The child's own stopwatch catches one that works for ever. */
const PATIENCE_MS = 80_000;

export interface Outcome {
  faults: string[];
  refusals: string[];
}

/** Runs cases in a process of their own, so that a hang or a lack of memory fails that one case, and by name. */
export class Watchdog {
  #child: ChildProcess | undefined;

  /** `id` is `target/seed/number`, or the name of an extreme. */
  run(id: string): Promise<Outcome> {
    const execArgv = ["--import", "tsx", "--max-old-space-size=512"];
    this.#child ??= fork(new URL("./child.ts", import.meta.url), { execArgv, silent: true });
    const child = this.#child;
    return new Promise((resolve) => {
      let [step, stderr] = ["start", ""];
      const finish = (outcome: Outcome) => {
        clearTimeout(timer);
        for (const stream of [child.stdout, child.stderr]) stream.removeAllListeners("data");
        child.removeAllListeners("message").removeAllListeners("close");
        resolve({ ...outcome, faults: outcome.faults.map((fault) => `${id}, at ${fault}`) });
      };
      const fail = (reason: string) => {
        this.stop();
        finish({ faults: [`${step}: ${reason}`], refusals: [] });
      };
      const timer = setTimeout(() => fail(`no end after ${PATIENCE_MS} ms`), PATIENCE_MS);
      child.stdout.on("data", (data) => {
        step = String(data).trim().split("\n").at(-1);
        timer.refresh();
      });
      child.stderr.on("data", (data) => {
        stderr += data;
      });
      child.on("message", finish);
      child.on("close", () =>
        fail(`the process died. ${/.*out of memory/.exec(stderr)?.[0] ?? stderr.slice(0, 1500)}`),
      );
      child.send(id);
    });
  }

  stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }
}
