import { spawnSync } from "node:child_process";

const LOOPBACK_UP = 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up';

/** Where Linux allows it, runs this command again in a network that has only loopback, and exits with its status. */
export function isolate() {
  if (process.env.BENCH_ISOLATED) return;
  const flag = ["-n", "-rn"].find((flag) => spawnSync("unshare", [flag, "sh", "-c", LOOPBACK_UP]).status === 0);
  if (!flag) return;
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const { status } = spawnSync("unshare", [flag, "sh", "-c", `${LOOPBACK_UP} && exec "$@"`, "sh", ...command], {
    env: { ...process.env, BENCH_ISOLATED: "1" },
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}
