import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import type { NamespaceScope } from "../../runtime/xml/events.js";

export interface SourceFile {
  /** Relative, with forward slashes and no `..`. */
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Where it was fetched from, so that imports by that URL find it. */
  readonly url?: string;
}

/** An element of a WSDL or XSD document. */
export interface DocumentElement extends SourceLocation {
  /** `""` for no namespace. */
  readonly namespace: string;
  readonly local: string;
  /** By `expandedName`, without the namespace declarations. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly DocumentElement[];
  /** Text and elements in document order, for documentation. */
  readonly content: readonly (DocumentElement | string)[];
  readonly scope: NamespaceScope;
}

/** The documents that the entries reach, with every import already followed. */
export interface Bundle {
  /** The files that were used, sorted by path, without the built-in schemas. */
  readonly files: readonly SourceFile[];
  /** The paths that compilation started from. */
  readonly entries: readonly string[];
  /** Every WSDL `definitions` or `description` element reached, entries first. */
  readonly wsdls: readonly DocumentElement[];
  /** The `xs:schema` elements that are entries, stand inside a WSDL, or are imported by one. */
  readonly schemas: readonly DocumentElement[];
  /** The `xs:schema` elements that an `xs:import`, `xs:include` or `xs:redefine` leads to; none where that failed. */
  readonly targets: ReadonlyMap<DocumentElement, readonly DocumentElement[]>;
  /** The root elements that each import or include of a WSDL leads to. */
  readonly wsdlTargets: ReadonlyMap<DocumentElement, readonly DocumentElement[]>;
  /** For a namespace that is used with no import: its schemas among the other files, else the built-in one. */
  schemasFor(namespace: string): readonly DocumentElement[];
}
