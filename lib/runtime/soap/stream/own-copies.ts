import { withFinalAttributes } from "../../xml/drafts.js";
import type { NamespaceScope, StartTag } from "../../xml/events.js";
import { extendScope } from "../../xml/scope.js";

/** V8 copies a shorter part of a string, and makes a longer one a view of the whole. */
const SHORTEST_VIEW = 13;

/** The same text, which no longer keeps its segment in memory: joining makes a new string for the view to hold. */
export function ownText(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Copies tags out of their segment, with the namespaces of the contract in place of those on the wire. */
export class TagCopier {
  readonly #renames: ReadonlyMap<string, string>;

  constructor(namespaces: Readonly<Record<string, string>> = {}) {
    this.#renames = new Map(Object.entries(namespaces).map(([ours, theirs]) => [theirs, ours]));
  }

  namespace(written: string): string {
    return this.#renames.size === 0 ? written : (this.#renames.get(written) ?? written);
  }

  scope({ declared }: NamespaceScope, parent: NamespaceScope): NamespaceScope {
    return extendScope(parent, new Map(Array.from(declared, ([prefix, name]) => [prefix, this.namespace(name)])));
  }

  tag({ namespace, local, prefix, attributes }: StartTag, scope: NamespaceScope, offset: number): StartTag {
    const tag = { namespace: this.namespace(namespace), local, prefix, attributes, scope, offset };
    if (attributes.length === 0) return tag;
    tag.attributes = attributes.map(({ namespace, local, prefix, value }) => ({
      namespace: this.namespace(namespace),
      local,
      prefix,
      value: ownText(value),
    }));
    return withFinalAttributes(tag);
  }
}
