import type { SourceLocation } from "../../runtime/descriptors/schema.js";

export type ChangeKind =
  | "namespace"
  | "service"
  | "port"
  | "address"
  | "policy"
  | "operation"
  | "action"
  | "style"
  | "header"
  | "fault"
  | "attachment"
  | "element"
  | "attribute"
  | "occurrence"
  | "order"
  | "choice"
  | "content"
  | "nillable"
  | "default"
  | "fixed"
  | "facet"
  | "enumeration"
  | "type"
  | "subtype"
  | "substitution"
  | "wildcard"
  | "identity"
  | "name";

/**
 * What a change does to a client of the old version that talks to the new one.
 * - `undecided`: the contracts do not tell, so it counts as breaking.
 * - `tolerated`: an addition to a reply, which only a client that validates replies refuses.
 * - `unaffected`: no message in this direction holds what changed.
 */
export type Impact = "breaking" | "undecided" | "tolerated" | "compatible" | "unaffected";

/** A name in the generated code. Without `to`, it is gone. */
export interface Rename {
  readonly from: string;
  readonly to?: string;
}

export interface TouchedOperation {
  /** The service's identifier and the client's method: in the old version, unless only the new one has them. */
  readonly service: string;
  readonly operation: string;
  readonly ports: readonly string[];
}

export interface SavedRequestReference {
  readonly id: string;
  readonly name: string;
  readonly operation: string;
  readonly service?: string;
  readonly port?: string;
}

export interface Change {
  readonly kind: ChangeKind;
  /** What changed: `Order/note`, `Order/@id`, an operation, a port. */
  readonly subject: string;
  readonly message: string;
  readonly breaking: boolean;
  readonly request: Impact;
  readonly reply: Impact;
  readonly renames: readonly Rename[];
  readonly operations: readonly TouchedOperation[];
  /** The ids of the saved requests that call one of `operations`. */
  readonly savedRequests: readonly string[];
  readonly oldSource?: SourceLocation;
  readonly newSource?: SourceLocation;
}

export interface Comparison {
  readonly breaking: boolean;
  /** The breaking ones first. */
  readonly changes: readonly Change[];
  /** The old namespaces that were compared with another, each with that one. */
  readonly namespaces: Readonly<Record<string, string>>;
}

export interface DiffOptions {
  /** `false` keeps apart namespaces that differ only by a version. */
  readonly matchNamespaces?: boolean;
  /** Further pairs to compare, from old to new. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Judges for clients that validate replies: what is `tolerated` is then `breaking`. */
  readonly strictReplies?: boolean;
  readonly savedRequests?: readonly SavedRequestReference[];
}
