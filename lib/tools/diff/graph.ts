import type { Schema } from "../../runtime/codec/schema.js";
import type { TypeId, Wildcard } from "../../runtime/descriptors/schema.js";
import { BOTH, type Finding, NEITHER } from "./finding.js";

export type Direction = "request" | "reply";

export interface OperationPlace {
  readonly service: string;
  readonly port: string;
  readonly operation: string;
}

/** Where a comparison starts: a message of an operation, or a document. */
export interface Root {
  readonly directions: readonly Direction[];
  readonly place?: OperationPlace;
  readonly encoded?: boolean;
}

/** Something that both versions have, with what differs in it and all that uses it. */
export class Node {
  readonly findings: Finding[] = [];
  readonly users = new Set<Node>();
  readonly root: Root | undefined;

  constructor(root?: Root) {
    this.root = root;
  }

  add(...findings: readonly Finding[]): void {
    this.findings.push(...findings);
  }
}

/** The two versions, walked in step. Each pair of types is compared once, however many messages reach it. */
export class Graph {
  readonly old: Schema;
  readonly next: Schema;
  readonly nodes: Node[] = [];
  /** Of each version, the types and the global elements (by expanded name) that the walk has met. */
  readonly met = { old: new Set<TypeId>(), next: new Set<TypeId>() };
  readonly metElements = new Set<string>();
  /** The old types that have a counterpart at some place. */
  readonly counterparts = new Map<TypeId, Set<TypeId>>();
  /** The places that take elements, attributes or types which they do not name. */
  readonly open = {
    elements: new Map<Node, Wildcard[]>(),
    attributes: new Map<Node, Wildcard[]>(),
    types: new Set<Node>(),
  };
  readonly #matched: ReadonlyMap<string, string>;
  readonly #movedFrom: ReadonlyMap<string, string>;
  readonly #shared = new Map<string, Node>();
  readonly #pending: (() => void)[] = [];

  constructor(old: Schema, next: Schema, matched: ReadonlyMap<string, string>) {
    this.old = old;
    this.next = next;
    this.#matched = matched;
    this.#movedFrom = new Map([...matched].map(([from, to]) => [to, from]));
    for (const to of matched.values()) this.namespace(this.node(), to);
  }

  node(root?: Root): Node {
    const node = new Node(root);
    this.nodes.push(node);
    return node;
  }

  /** `compare` runs once for a key, and later, so that deep schemas need no deep stack. */
  use(user: Node, key: string, compare: (node: Node) => void): void {
    const known = this.#shared.get(key);
    const node = known ?? this.node();
    node.users.add(user);
    if (known) return;
    this.#shared.set(key, node);
    this.#pending.push(() => compare(node));
  }

  settle(): void {
    for (const compare of this.#pending) compare();
    this.#pending.length = 0;
  }

  /** Notes that a name in this namespace of the new version is on the wire here. */
  namespace(user: Node, namespace = "", onlyEncoded = false): void {
    const from = this.#movedFrom.get(namespace);
    if (from === undefined) return;
    const message = `The namespace is now "${namespace}". Clients of the old one need new bindings.`;
    const effect = onlyEncoded ? { ...NEITHER, namesType: true } : BOTH;
    this.use(user, `namespace ${onlyEncoded} ${namespace}`, (node) =>
      node.add({ kind: "namespace", subject: from, message, ...effect }),
    );
  }

  /** Whether two URIs are the same but for a matched namespace in them. */
  sameUri(old = "", next = ""): boolean {
    return old === next || [...this.#matched].some(([from, to]) => old.replace(from, () => to) === next);
  }
}
