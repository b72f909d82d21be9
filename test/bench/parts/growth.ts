import { GROWTH_CASES } from "../runners/growth-cases.js";
import { figure, type Part, size, time, times, verdict } from "../support/report.js";

/** In step is 10, and quadratic 100. The margin is for caches and the garbage collector. */
const LIMIT = 15;

export const growth: Part = async (bench) => {
  const table = [["Work", "Size", "Time", "Ratio", "Memory", "Ratio", "Target", "Result"]];
  for (const [name, [full]] of Object.entries(GROWTH_CASES)) {
    const usual = bench.quick ? full / 10 : full;
    const measure = (count: number) =>
      bench.run("growth", { dist: bench.dist, shared: bench.shared, name, usual, count });
    const [one, ten] = [await measure(usual), await measure(usual * 10)];
    const [slower, larger] = [ten.ms / one.ms, ten.bytes / one.bytes];
    table.push([
      name,
      `${figure(usual)} → ${figure(usual * 10)}`,
      `${time(one.ms)} → ${time(ten.ms)}`,
      times(slower),
      `${size(one.bytes)} → ${size(ten.bytes)}`,
      times(larger),
      `under ${LIMIT}×`,
      verdict(slower < LIMIT && larger < LIMIT),
    ]);
  }
  return table;
};
