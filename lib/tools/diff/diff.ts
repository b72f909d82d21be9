import { Schema } from "../../runtime/codec/schema.js";
import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { compareGlobals } from "./globals.js";
import { Graph } from "./graph.js";
import { judge } from "./judge.js";
import type { Comparison, DiffOptions } from "./model.js";
import { matchNamespaces, moveNamespaces } from "./namespaces.js";
import { compareServices } from "./services.js";

interface Compiled {
  readonly descriptor: ContractDescriptor;
}

/** What changed in meaning between two compiled contracts, and what that does to clients of the old one. */
export function diff(old: Compiled, next: Compiled, options: DiffOptions = {}): Comparison {
  const matched = matchNamespaces(old.descriptor, next.descriptor, options);
  const [before, after] = [moveNamespaces(old.descriptor, matched), next.descriptor];
  const graph = new Graph(schemaOf(before), schemaOf(after), matched);
  compareServices(graph, before, after);
  compareGlobals(graph, before, after);
  const changes = judge(graph.nodes, options);
  return { breaking: changes.some(({ breaking }) => breaking), changes, namespaces: Object.fromEntries(matched) };
}

function schemaOf({ types, elements, attributes }: ContractDescriptor): Schema {
  return new Schema([...types, ...elements, ...attributes]);
}
