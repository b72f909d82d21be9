import type { Wildcard } from "../descriptors/schema.js";

const LISTED = 8;

/** `a, b or c`, cut short where there are many. */
export function alternatives(names: readonly string[]): string {
  const unique = [...new Set(names)];
  if (unique.length > LISTED) return `${unique.slice(0, LISTED).join(", ")} or ${unique.length - LISTED} more`;
  return unique.length > 1 ? `${unique.slice(0, -1).join(", ")} or ${unique.at(-1)}` : (unique[0] ?? "nothing");
}

export function inNamespace(namespace: string | undefined): string {
  return namespace ? `in the namespace "${namespace}"` : "in no namespace";
}

export function describeWildcard({ only, not }: Wildcard): string {
  if (only) return only.length > 0 ? alternatives(only.map(inNamespace)) : "in no namespace at all";
  const named = not?.filter((namespace) => namespace !== "").map((namespace) => `"${namespace}"`) ?? [];
  if (named.length > 0) return `in a namespace other than ${alternatives(named)}`;
  return not?.length ? "in some namespace" : "in any namespace";
}

export function times(amount: number): string {
  return amount === 1 ? "once" : `${amount} times`;
}
