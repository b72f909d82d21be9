import type { ProjectRoutes } from "@/app/_lib/routes";
import type { ReferenceIndex } from "@/lib/server/api/docs";
import type { NavItem } from "../sidebar/rows";

const compare = new Intl.Collator("en", { numeric: true }).compare;
/** A list that one takes in at a glance. */
export const SHORT_LIST = 20;

/** A few operations keep their author's order; many are only found by name. */
export function inReadingOrder<T extends { key: string }>(operations: readonly T[]): readonly T[] {
  return operations.length > SHORT_LIST ? operations.toSorted((a, b) => compare(a.key, b.key)) : operations;
}

/** The types or elements of all namespaces as one sorted list. Namesakes go by their names in TypeScript. */
export function indexItems(
  index: ReferenceIndex | undefined,
  kind: "type" | "element",
  routes: ProjectRoutes,
): NavItem[] {
  const entries = (index?.namespaces ?? []).flatMap((group) =>
    group[`${kind}s`].map(({ id, name = id }) => ({ id, name, namespace: group.namespace })),
  );
  return entries
    .sort((a, b) => compare(a.name, b.name))
    .map(({ id, name, namespace }, at) => ({
      href: routes.docs({ kind, id }),
      label:
        (entries[at - 1]?.name === name || entries[at + 1]?.name === name) && id !== name ? `${name} (${id})` : name,
      title: namespace ? `{${namespace}}${name}` : name,
    }));
}
