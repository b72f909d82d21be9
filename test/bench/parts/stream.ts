import { join } from "node:path";
import { resultOf, succeeded } from "../support/process.js";
import { figure, type Part, size, speed, verdict } from "../support/report.js";

export const stream: Part = async (bench) => {
  const args = [bench.dist, join(bench.shared, "bench/orders.wsdl"), String(bench.quick ? 1e7 : 1e9)];
  const outcome = succeeded(await bench.node([bench.script("stream"), ...args]), "The stream");
  const { bytes, items, seconds } = resultOf(outcome);
  const peak = outcome.peakBytes;
  return [
    ["Reply", "Orders", "Speed", "Peak memory", "Target", "Result"],
    [size(bytes), figure(items), speed(bytes, seconds * 1000), size(peak), "under 200 MB", verdict(peak < 200e6)],
  ];
};
