import type { QName } from "./names.js";

/** The namespace declarations in force at an element. Immutable, and shared by elements that declare nothing. */
export interface NamespaceScope {
  readonly parent: NamespaceScope | undefined;
  /** By prefix; `""` is the default namespace. */
  readonly declared: ReadonlyMap<string, string>;
  /** The namespace of a prefix. The prefix `""` gives `""` where there is no default namespace. */
  resolve(prefix: string): string | undefined;
}

export interface XmlAttribute {
  /** `""` for no namespace. */
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
  readonly value: string;
}

/** A handler may keep it. */
export interface StartTag {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
  /** Without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly scope: NamespaceScope;
  /** Of the `<`, in the text that was read. */
  readonly offset: number;
}

export interface XmlHandler {
  open(tag: StartTag): void;
  /** Character data inside the root element, references expanded. One run may come in several pieces. */
  text(text: string): void;
  /** `offset` is just past the element's last `>`. */
  close(offset: number): void;
  /**
   * A shortcut that may be offered for an element with text alone and no attributes. False declines it, and its events
   * follow. `name` holds only during the call.
   */
  leaf?(name: QName, text: string): boolean;
  /** True where `text` would do nothing with white space, so that it need not be called. */
  skipsSpace?(): boolean;
}
