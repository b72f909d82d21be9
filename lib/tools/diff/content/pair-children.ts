import { type Paired, pair } from "../pair.js";
import type { Child, Content } from "./children.js";

/** By name; then by local name; then an element that took another's place and type is taken to be that one, renamed. */
export function pairChildren(before: Content, after: Content): Paired<Child> {
  const typeOf = ({ leaf }: Child): string => (leaf.kind === "any" ? "" : leaf.type);
  const isOld = new Set(before.children);
  const known = (content: Content): Set<string> => new Set(content.children.map(({ name }) => name));
  const [oldNames, newNames] = [known(before), known(after)];
  const isLone = (child: Child): boolean =>
    child.leaf.kind === "element" && !(isOld.has(child) ? newNames : oldNames).has(child.name);
  const ifLone =
    (key: (child: Child) => string): typeof key =>
    (child: Child): string =>
      isLone(child) ? key(child) : `${isOld.has(child)}`;
  const byType = pair(before.children, after.children, (child) => `${child.name} ${typeOf(child)}`);
  const rest = pair(
    byType.removed,
    byType.added,
    ({ name }) => name,
    ifLone(({ name }) => `<${name.replace(/^\{.*\}/, "")}`),
    ifLone((child) =>
      child.alternative ? `${isOld.has(child)}` : `${child.follows} ${typeOf(child)} ${child.leaf.minOccurs}`,
    ),
  );
  // A name that one version has at more places than the other may meet each type that it has there.
  const counterpart = (child: Child, { children }: Content): Child[] =>
    children.filter(({ name }) => name === child.name).slice(0, 1);
  const repeated = [
    ...rest.removed.flatMap((from) =>
      counterpart(from, after).map((to): [Child, Child] => [from, { ...to, member: from.member }]),
    ),
    ...rest.added.flatMap((to) =>
      counterpart(to, before).map((from): [Child, Child] => [from, { ...to, member: from.member }]),
    ),
  ];
  return {
    pairs: [...byType.pairs, ...rest.pairs, ...repeated],
    removed: rest.removed.filter(({ name }) => !newNames.has(name)),
    added: rest.added.filter(({ name }) => !oldNames.has(name)),
  };
}
