import { expandedName, intern } from "./names.js";

const MAX_CHARACTERS = 200_000;

const byNamespace = /* @__PURE__ */ new Map<string, Map<string, string>>();
let characters = 0;

/** `expandedName` for the names in documents. They repeat, so one string serves for all, and is hashed once. */
export function sharedName(namespace: string, local: string): string {
  if (namespace === "") return local;
  const known = byNamespace.get(namespace)?.get(local);
  if (known !== undefined) return known;
  const name = intern(expandedName(namespace, local));
  characters += name.length;
  if (characters > MAX_CHARACTERS) {
    byNamespace.clear();
    characters = 0;
  } else {
    byNamespace.set(intern(namespace), (byNamespace.get(namespace) ?? new Map()).set(intern(local), name));
  }
  return name;
}
