import type { NamespaceScope } from "./events.js";
import { XML } from "./names.js";

class Scope implements NamespaceScope {
  readonly parent: NamespaceScope | undefined;
  readonly declared: ReadonlyMap<string, string>;

  constructor(parent: NamespaceScope | undefined, declared: ReadonlyMap<string, string>) {
    this.parent = parent;
    this.declared = declared;
  }

  resolve(prefix: string): string | undefined {
    for (let scope: NamespaceScope | undefined = this; scope; scope = scope.parent) {
      const namespace = scope.declared.get(prefix);
      if (namespace !== undefined) return namespace;
    }
    return prefix === "" ? "" : prefix === "xml" ? XML : undefined;
  }
}

/** The scope outside the root element: only `xml` is bound. */
export const ROOT_SCOPE: NamespaceScope = /* @__PURE__ */ new Scope(undefined, /* @__PURE__ */ new Map());

export function extendScope(parent: NamespaceScope, declared: ReadonlyMap<string, string>): NamespaceScope {
  return declared.size === 0 ? parent : new Scope(parent, declared);
}

/** The declarations in force, by prefix, outermost first. Leaves out `xml` and an undeclared default namespace. */
export function namespacesInScope(scope: NamespaceScope): Map<string, string> {
  const chain: NamespaceScope[] = [];
  for (let link: NamespaceScope | undefined = scope; link; link = link.parent) chain.push(link);
  const namespaces = new Map(chain.reverse().flatMap((link) => [...link.declared]));
  namespaces.delete("xml");
  if (namespaces.get("") === "") namespaces.delete("");
  return namespaces;
}
