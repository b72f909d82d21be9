import type { Wildcard } from "../../runtime/descriptors/schema.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Site } from "./site.js";
import { token, tokens } from "./syntax.js";

function wildcardOf(kind: "only" | "not", namespaces: readonly string[], { processContents }: Wildcard): Wildcard {
  const sorted = [...new Set(namespaces)].sort();
  if (kind === "only") return { only: sorted, processContents };
  return sorted.length > 0 ? { not: sorted, processContents } : { processContents };
}

/** Reads `xs:any` or `xs:anyAttribute`. */
export function readWildcard(node: DocumentElement, { reader, document: { targetNamespace } }: Site): Wildcard {
  const stated = token(node, "processContents");
  const any: Wildcard = { processContents: stated === "lax" || stated === "skip" ? stated : "strict" };
  const listed = (text: string | undefined): string[] =>
    tokens(text).map((item) => (item === "##targetNamespace" ? targetNamespace : item === "##local" ? "" : item));
  const namespace = token(node, "namespace") ?? "##any";
  const wildcard =
    namespace === "##any" || namespace === "##other"
      ? wildcardOf("not", namespace === "##any" ? listed(token(node, "notNamespace")) : [targetNamespace, ""], any)
      : wildcardOf("only", listed(namespace), any);
  if (wildcard.processContents === "strict") {
    reader.strictWildcards.push({ space: node.local === "any" ? "element" : "attribute", wildcard });
  }
  return wildcard;
}

export function allowsNamespace({ only, not }: Wildcard, namespace: string): boolean {
  return only ? only.includes(namespace) : !not?.includes(namespace);
}

/** Attribute Wildcard Intersection. The first decides `processContents`. */
export function intersectWildcards(first: Wildcard, second: Wildcard): Wildcard {
  const only = first.only ?? second.only;
  if (!only) return wildcardOf("not", [...(first.not ?? []), ...(second.not ?? [])], first);
  const inBoth = only.filter((namespace) => allowsNamespace(first, namespace) && allowsNamespace(second, namespace));
  return wildcardOf("only", inBoth, first);
}

/** Attribute Wildcard Union. The first decides `processContents`. */
export function uniteWildcards(first: Wildcard, second: Wildcard): Wildcard {
  if (first.only && second.only) return wildcardOf("only", [...first.only, ...second.only], first);
  const inNeither = (first.not ?? second.not ?? []).filter(
    (namespace) => !allowsNamespace(first, namespace) && !allowsNamespace(second, namespace),
  );
  return wildcardOf("not", inNeither, first);
}
