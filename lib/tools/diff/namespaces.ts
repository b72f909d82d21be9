import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { UsageError } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";
import type { DiffOptions } from "./model.js";
import { pair } from "./pair.js";

/** `v2`, `1.0`, `2024/01`, `_2023_1`, `v201809`, `001.03`, each with the separator before it. */
const VERSION = /[/:._-]?(?:(?<![a-z])v(?:ersion)?)?\d+(?:[/:._-]\d+)*/gi;

function namespacesOf({ namespaces, services }: ContractDescriptor): string[] {
  const messages = services.flatMap(({ ports }) =>
    ports.flatMap(({ operations }) => operations.flatMap(({ input, output }) => [input, output ?? input])),
  );
  const names = [...namespaces, ...messages.map(({ element }) => element)].map(({ namespace }) => namespace);
  return [...new Set(names.flatMap((namespace) => namespace || []))];
}

/** From old to new. Only a namespace that is gone is matched by its version, and only with one that is new. */
export function matchNamespaces(
  old: ContractDescriptor,
  next: ContractDescriptor,
  options: DiffOptions,
): Map<string, string> {
  const [before, after] = [namespacesOf(old), namespacesOf(next)];
  const matched = new Map(Object.entries(options.namespaces ?? {}).filter(([from, to]) => from !== to));
  for (const [from, to] of matched) {
    requireKnown(from, before, "old");
    requireKnown(to, after, "new");
  }
  if (options.matchNamespaces === false) return matched;
  const taken = new Set(matched.values());
  const { pairs } = pair(
    before.filter((namespace) => !matched.has(namespace)),
    after.filter((namespace) => !taken.has(namespace)),
    (namespace) => namespace,
    // The last number alone first, since earlier ones may tell siblings apart: pain.001.001.03 and pain.008.001.02.
    (namespace) => namespace.replace(/\d+(?=\D*$)/, ""),
    (namespace) => namespace.replace(VERSION, "").replace(/\/$/, ""),
  );
  for (const [from, to] of pairs) if (from !== to) matched.set(from, to);
  return matched;
}

function requireKnown(namespace: string, known: readonly string[], version: string): void {
  if (known.includes(namespace)) return;
  const hint = didYouMean(namespace, known) || ` It has ${known.map((name) => `"${name}"`).join(", ")}.`;
  throw new UsageError(`The ${version} contract has no namespace "${namespace}".${hint}`);
}

/** The descriptor as it would be in the matched namespaces. */
export function moveNamespaces(
  descriptor: ContractDescriptor,
  matched: ReadonlyMap<string, string>,
): ContractDescriptor {
  if (matched.size === 0) return descriptor;
  const move = (namespace: string): string => matched.get(namespace) ?? namespace;
  const moveName = (name: string): string => name.replace(/^\{(.*)\}/, (_, namespace) => `{${move(namespace)}}`);
  const visit = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => visit(item, key));
    if (typeof value === "string") {
      if (key === "namespace" || key === "only" || key === "not" || key === "namespaces") return move(value);
      return key === "steps" || key === "attribute" ? moveName(value) : value;
    }
    if (typeof value !== "object" || value === null) return value;
    const isPrefixMap = key === "namespaces" && !("module" in value);
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([name, member]) => [name, visit(member, isPrefixMap ? key : name)]));
  };
  return visit(descriptor, "") as ContractDescriptor;
}
