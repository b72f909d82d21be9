export interface XmlLimits {
  /** How deep elements may nest. */
  readonly maxDepth: number;
  /** What a DOCTYPE's entities and defaults may add, beyond twice the document's length. */
  readonly entityCharacters: number;
  /** Added to a refusal, to say where the limit is set. */
  readonly notes?: { readonly depth: string; readonly entities: string };
}

export const DEFAULT_XML_LIMITS: XmlLimits = { maxDepth: 256, entityCharacters: 1_000_000 };

let current: XmlLimits = DEFAULT_XML_LIMITS;

export function xmlLimits(): XmlLimits {
  return current;
}

/** For a host that owns the whole thread, as a server does its workers. */
export function setXmlLimits(limits: XmlLimits): void {
  current = limits;
}
