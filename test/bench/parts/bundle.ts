import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { entryOf } from "../runners/load-package.js";
import { runNode, succeeded } from "../support/process.js";
import { type Part, size, verdict } from "../support/report.js";
import { orders } from "../workloads.js";

const UNUSED = 1000;

const unusedType = (index: number) =>
  `<xs:complexType name="Unused${index}"><xs:sequence><xs:element name="unused${index}" type="t:Address"/></xs:sequence></xs:complexType><xs:element name="UnusedElement${index}" type="t:Unused${index}"/>`;

export const bundle: Part = async (bench) => {
  const { wsdl, reply } = orders(bench.shared, 4);
  const unused = Array.from({ length: UNUSED }, (_, index) => unusedType(index)).join("");
  const contracts = {
    "orders.wsdl": wsdl,
    [`The same with ${UNUSED.toLocaleString("en")} unused types`]: wsdl.replace("</xs:schema>", `${unused}$&`),
  };
  const table = [["Contract", "Minified", "gzip", "Brotli", "Target", "Result"]];
  for (const [name, text] of Object.entries(contracts)) {
    const entry = entryOf(await bench.built([bench.write("service.wsdl", text)]));
    const program = bench.write(
      "page.js",
      `import { createClient, OrdersService } from ${JSON.stringify(entry)};
      const client = createClient(OrdersService, { endpoint: globalThis.process.argv[2] });
      console.log((await client.Sync({ order: [] })).order[3].customer);`,
    );
    const outfile = bench.newPath("bundle.mjs");
    buildSync({ entryPoints: [program], outfile, bundle: true, minify: true, format: "esm", platform: "browser" });
    const outcome = await bench.serving(reply, (endpoint) => runNode([outfile, endpoint]));
    assert.equal(succeeded(outcome, "The bundled client").stdout.trim(), "Customer 3 Limited");

    const code = readFileSync(outfile);
    const gzip = gzipSync(code, { level: 9 }).length;
    const sizes = [code.length, gzip, brotliCompressSync(code).length].map(size);
    const target = text === wsdl ? "gzip under 40 kB" : "the same, and none is left";
    table.push([name, ...sizes, target, verdict(gzip < 40_000 && !/unused(Element)?\d/i.test(code.toString()))]);
  }
  return table;
};
