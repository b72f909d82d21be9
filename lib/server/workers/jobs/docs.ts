import { propertyKey } from "../../../compiler/emit/printer/text.js";
import type { Contract } from "../../../tools/contract.js";
import { Reference, referenceIndex } from "../../../tools/reference/reference.js";
import type { Declaration, DeclarationPlace, ReferenceIndex, ReferencePage } from "../../api/docs.js";
import { addressOn } from "../../examples/catalogue.js";
import { Problem } from "../../problem.js";
import { generatedFile } from "./bindings.js";
import { generatedFrom } from "./modules.js";

export interface PageQuery {
  /** In the plural, as in the route. */
  readonly kind: string;
  readonly id: string;
  readonly service?: string | undefined;
  readonly port?: string | undefined;
  readonly origin: string;
}

const KINDS = ["service", "operation", "element", "type"] as const;
const references = new WeakMap<Contract, Reference>();

export function docsIndex(contract: Contract, _input: null): ReferenceIndex {
  return referenceIndex(contract);
}

export function docsPage(contract: Contract, { id, port, origin, ...query }: PageQuery): ReferencePage {
  const kind = KINDS.find((candidate) => `${candidate}s` === query.kind);
  if (!kind) throw new Problem(404, "not-found", "The reference has services, operations, elements and types.");
  const reference = references.get(contract) ?? new Reference(contract);
  references.set(contract, reference);
  const services = query.service === undefined ? contract.services.map((service) => service.id) : [query.service];
  const page =
    kind === "operation"
      ? services.map((service) => reference.page({ kind, id, service, port })).find(Boolean)
      : reference.page({ kind, id });
  if (!page) {
    throw new Problem(404, "unknown-name", `The contract has no ${kind} "${id}". It may have been renamed or removed.`);
  }
  if (page.kind !== "service") return page;
  const ports = page.ports.map(({ address, ...rest }) => ({
    ...rest,
    address: address && addressOn(origin, page.namespace, address),
  }));
  return { ...page, ports };
}

/** The reference has the default names. In `shaped`, the package under the options, a declaration is known by its source. */
export function findDeclaration(
  query: Declaration & { zip: Uint8Array; shaped?: Uint8Array | undefined },
): DeclarationPlace {
  const { zip, shaped } = query;
  const place = findByName(zip, query);
  if (!shaped) return place;
  const above = generatedFile({ zip, path: place.file }).text.split("\n").slice(0, place.line).slice(-3).join("\n");
  const [, file, line] = /@source contract\/(\S+):(\d+)/.exec(above) ?? [];
  return file
    ? generatedFrom({ zip: shaped, file: decodeURIComponent(file), line: Number(line) })
    : { file: place.file };
}

/** Finds an export of a generated file, or an operation in a service's interface. */
function findByName(zip: Uint8Array, { file, name }: Declaration): DeclarationPlace {
  const lines = generatedFile({ zip, path: file }).text.split("\n");
  const startsWith = (prefixes: readonly string[]): number =>
    lines.findIndex((line) => prefixes.some((prefix) => line.startsWith(prefix)));
  const candidates = [
    [`export interface ${name} `, `export type ${name} `],
    [`  ${propertyKey(name)}: `, `  readonly ${propertyKey(name)}: `].filter(() => file.startsWith("src/services/")),
    [`export const ${name} `, `export const ${name}:`],
  ];
  const index = candidates.map(startsWith).find((found) => found >= 0);
  return index === undefined ? { file } : { file, line: index + 1 };
}
