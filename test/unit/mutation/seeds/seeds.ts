import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { toJson } from "../../../../lib/runtime/codec/json.js";
import { decodeXmlBytes } from "../../../../lib/runtime/xml/charset.js";
import { compile } from "../../../../lib/tools/contract.js";
import { sampleMessage } from "../../../../lib/tools/sample-xml.js";

const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
const OWN = [
  "public/examples/parcels/parcels.wsdl",
  "public/examples/recipe/recipe.xsd",
  "test/cases/ledger12/service.wsdl",
  "test/cases/legacy/service.wsdl",
  "test/cases/shop/service.wsdl",
  "test/interop/php/encoded.wsdl",
  "test/unit/compiler/emit/fixtures/shop.xsd",
  "test/unit/mutation/seeds/library.wsdl",
  "test/unit/runtime/data-set/rates.wsdl",
  "test/unit/runtime/soap/depot.wsdl",
].map((path) => join(ROOT, path));

export function queriesOf({ services }) {
  return services.flatMap(({ id, ports }) =>
    ports.flatMap(({ name: port, operations }) =>
      operations.map(({ key, name }) => ({ service: id, port, operation: key ?? name })),
    ),
  );
}

/** Faults, references and slips, which no sample has. */
function recordedReplies(path: string, operation: string): string[] {
  const file = join(dirname(path), "cases.json");
  const cases = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
  const texts = cases.filter((item) => item.operation === operation).map(({ reply }) => reply?.text ?? "");
  return texts.filter((text) => /^<\w+:Envelope[^&]*Envelope>$/.test(text));
}

async function load(path: string) {
  const contract = await compile([path]);
  const files = contract.files.map(({ path, bytes }) => ({ path, bytes, text: decodeXmlBytes(bytes).text }));
  const documents = contract.elements.slice(0, 20).map((name) => {
    const { element, value } = contract.sample(name, { depth: 3 });
    return { contract, element, json: toJson(value), xml: contract.encode({ element, value }) };
  });
  const calls = queriesOf(contract)
    .slice(0, 20)
    .map((query) => {
      const sample = (direction) => sampleMessage(contract, query, direction, { depth: 3 });
      const request = sample("input");
      const reply = contract.findOperation(query).operation.output ? sample("output") : request;
      return { contract, query, request, replies: [reply.xml, ...recordedReplies(path, query.operation)] };
    });
  return { contract, files, documents, calls };
}

/** The contracts, with documents and calls that are valid under them. */
export async function loadSeeds() {
  const contracts = await Promise.all((process.env.MUTATION_CONTRACTS?.split(delimiter) ?? OWN).map(load));
  return {
    contracts,
    documents: contracts.flatMap(({ documents }) => documents),
    calls: contracts.flatMap(({ calls }) => calls),
  };
}
