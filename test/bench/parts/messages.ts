import { atLeast, figure, type Part, size, speed } from "../support/report.js";
import { orders, workloads } from "../workloads.js";

const CONCURRENT = 16;

function messages(work: string, peer: string, target: number): Part {
  return async (bench) => {
    const table = [["Message", "Soapstone", peer, "Ratio", "Target", "Result"]];
    for (const workload of workloads(bench.shared, bench.quick ? 500 : undefined)) {
      const wsdl = bench.write("service.wsdl", workload.wsdl);
      const workloadFile = bench.write("workload.json", JSON.stringify(workload));
      const folder = await bench.built([wsdl]);
      const { bytes, ours, theirs } = await bench.run("messages", { work, workloadFile, wsdl, folder });
      const speeds = [speed(bytes, ours), speed(bytes, theirs)];
      table.push([`${workload.name}, ${size(bytes)}`, ...speeds, ...atLeast(theirs / ours, target)]);
    }
    return table;
  };
}

export const decode = messages("decode", "node-soap", 5);
export const encode = messages("encode", "node-soap", 5);
export const validate = messages("validate", "libxml2-wasm", 1);

export const reader: Part = async (bench) => [
  ["Message", "Soapstone", "saxes", "Ratio", "Target", "Result"],
  ...(await bench.run("reader", { dist: bench.dist })).map(({ name, bytes, ours, theirs }) => [
    name,
    speed(bytes, ours),
    speed(bytes, theirs),
    ...atLeast(theirs / ours, 2),
  ]),
];

export const calls: Part = async (bench) => {
  const workload = orders(bench.shared, 4);
  const wsdl = bench.write("service.wsdl", workload.wsdl);
  const folder = await bench.built([wsdl]);
  const table = [["Calls a second", "Soapstone", "node-soap", "Ratio", "Target", "Result"]];
  await bench.serving(workload.reply, async (endpoint) => {
    for (const callers of [1, CONCURRENT]) {
      const [theirs, ...ours] = await bench.run("calls", { wsdl, folder, endpoint, callers });
      for (const [index, client] of ["Default client", "`nodeTransport`"].entries()) {
        const name = `${client}, ${callers === 1 ? "one" : callers} at a time`;
        table.push([name, figure(ours[index]), figure(theirs), ...atLeast(ours[index] / theirs, 2)]);
      }
    }
  });
  return table;
};
