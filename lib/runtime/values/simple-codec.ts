export type AtomicValue = string | number | bigint | boolean | Uint8Array;
export type SimpleValue = AtomicValue | AtomicValue[];

/** What a value's codec needs from the document around it. */
export interface ValueContext {
  /** A sentence that quotes the value and says what was expected. */
  report(message: string): void;
  /** Called for each valid `ID` and `IDREF`, also inside lists and unions. */
  identify(kind: "ID" | "IDREF", value: string): void;
}

export interface ReadContext extends ValueContext {
  /** As `NamespaceScope.resolve`. */
  resolve(prefix: string): string | undefined;
  /** Whether the document declares an unparsed entity of this name. */
  hasUnparsedEntity(name: string): boolean;
}

export interface WriteContext extends ValueContext {
  /** Declares a prefix for a namespace other than `""`. No default namespace is in force where values are written. */
  prefixFor(namespace: string): string;
}

/** Reads, checks and writes the values of one simple type. */
export interface SimpleCodec {
  /** Reports what is wrong. A value that only breaks a facet is still returned; an unreadable one is undefined. */
  read(text: string, context: ReadContext): SimpleValue | undefined;
  /** The lexical form, not yet escaped. Reports as `read` does, and is undefined where the value has no such form. */
  write(value: unknown, context: WriteContext): string | undefined;
  /** A string that is the same for two texts, of any types, just when they are equal in the value space. */
  identity(text: string, context: Pick<ReadContext, "resolve">): string | undefined;
  /** JSON form to TypeScript form. What cannot be converted is returned as it is, for `write` to report. */
  fromJson(json: unknown): unknown;
  /** The built-in type that an atomic type derives from most closely, without the prefix: `int`, `base64Binary`. */
  readonly builtIn: string | undefined;
}
