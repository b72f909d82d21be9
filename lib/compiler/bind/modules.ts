import { SOAP11_ENCODING, SOAP11_ENVELOPE, XML, XS } from "../../runtime/xml/names.js";
import { compareText, groupBy } from "../xsd/collections.js";
import type { Binding } from "./binding.js";
import { namespaceWords } from "./words.js";

const MAX_LENGTH = 60;

const WELL_KNOWN: ReadonlyMap<string, string> = new Map([
  ["", "no-namespace"],
  [XML, "xml"],
  [XS, "xml-schema"],
  [SOAP11_ENCODING, "soap-encoding"],
  [SOAP11_ENVELOPE, "soap-envelope"],
]);

function moduleName(namespace: string, extraSegments: number): string {
  const known = WELL_KNOWN.get(namespace);
  if (known) return known;
  const words = namespaceWords(namespace, extraSegments).map((word) =>
    word.replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, "-"),
  );
  const name = words.join("-").toLowerCase().slice(-MAX_LENGTH).replace(/^-/, "") || "namespace";
  // Windows keeps the device names for itself, and `index` would read as the folder's entry.
  return /^(con|prn|aux|nul|com\d|lpt\d|index)$/.test(name) ? `${name}-namespace` : name;
}

/** Names a module for each namespace, by as little of its end as tells it from the others. */
export function nameModules(binding: Binding): void {
  const { types, elements, attributes } = binding;
  const namespaces = new Set([...types, ...elements, ...attributes].map(({ namespace }) => namespace ?? ""));
  const taken = new Set<string>();
  const grant = (namespace: string, wanted: string): void => {
    let module = wanted;
    for (let count = 2; taken.has(module); count++) module = `${wanted}-${count}`;
    taken.add(module);
    binding.namespaces.push({ namespace, module });
  };
  let unnamed = [...namespaces].sort(compareText);
  for (let extra = 0; extra < 4; extra++) {
    const contested: string[] = [];
    for (const [module, rivals] of groupBy(unnamed, (namespace) => moduleName(namespace, extra))) {
      if (rivals.length === 1) grant(rivals[0] ?? "", module);
      else for (const rival of rivals) contested.push(rival);
    }
    unnamed = contested;
  }
  for (const namespace of unnamed) grant(namespace, moduleName(namespace, 0));
  binding.namespaces.sort((a, b) => compareText(a.namespace, b.namespace));
}
