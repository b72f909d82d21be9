import { join } from "node:path";
import { figure, type Part, size, speed, verdict } from "../support/report.js";

const WAYS = [
  ["Default client", "", false],
  ["`nodeTransport`, gzip", "gzip", true],
] as const;

export const stream: Part = async (bench) => {
  const folder = await bench.built([join(bench.shared, "bench/orders.wsdl")]);
  const table = [["Client", "Reply", "Orders", "Speed", "Peak memory", "Target", "Result"]];
  for (const bytes of bench.quick ? [1e7] : [1e8, 1e9]) {
    const measure = async (origin: string) => {
      for (const [name, path, overNode] of WAYS) {
        const endpoint = origin + path;
        const { items, ms, peakBytes } = await bench.run("stream", { folder, endpoint, overNode, bytes });
        const memory = [size(peakBytes), "under 200 MB", verdict(peakBytes < 200e6)];
        table.push([name, size(bytes), figure(items), speed(bytes, ms), ...memory]);
      }
    };
    await bench.serving(String(bytes), measure, "stream-server");
  }
  return table;
};
