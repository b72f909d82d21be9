import { decodeXmlBytes, XmlEncodingError } from "../../runtime/xml/charset.js";
import { createLocator } from "../../runtime/xml/position.js";
import { XmlSyntaxError } from "../../runtime/xml/syntax-error.js";
import type { Diagnostic } from "../diagnostic.js";
import type { DocumentElement, SourceFile } from "./bundle.js";
import { type CleanText, cleanText, SLIPS } from "./clean-text.js";
import { type Defect, type Identity, identify, syntaxDefect } from "./identify.js";
import { parseDocument } from "./parse-document.js";
import { type Reference, referencesOf } from "./vocabulary.js";

interface Decoded extends CleanText {
  readonly identity: Identity;
  readonly encodingWarning?: string | undefined;
}

/** Weak twice over: a tree is many times the size of its file, and no contract should keep one alive. */
const origins = new WeakMap<SourceFile, WeakRef<Source>>();

/** A file that may be part of the contract. It is decoded and parsed when first needed, and once. */
export class Source {
  readonly file: SourceFile;
  /** For `disk`, the file's path is absolute. */
  readonly origin: "memory" | "disk" | "built-in";
  readonly #maxDepth: number;
  #name: string;
  #decoded: Decoded | undefined;
  #parsed: { root?: DocumentElement; defect?: Defect } | undefined;
  #references: readonly Reference[] | undefined;
  #fingerprint: string | undefined;

  constructor(file: SourceFile, origin: Source["origin"], maxDepth: number) {
    this.file = file;
    this.origin = origin;
    this.#maxDepth = maxDepth;
    this.#name = file.path;
  }

  /** Its path in the bundle. For a file on disk, that depends on which others are used. */
  get name(): string {
    return this.#name;
  }

  rename(name: string): void {
    const visit = (element: DocumentElement): void => {
      (element as { file: string }).file = name;
      element.children.forEach(visit);
    };
    if (name !== this.#name && this.#parsed?.root) visit(this.#parsed.root);
    this.#name = name;
  }

  /** The file under its path in the bundle. */
  export(): SourceFile {
    const file = { ...this.file, path: this.#name };
    origins.set(file, new WeakRef(this));
    return file;
  }

  /** Saves parsing a file again, where the source that exported it is still in memory. */
  resume(exported: SourceFile): this {
    const origin = origins.get(exported)?.deref();
    if (origin?.name !== this.#name || !origin.#parsed?.root) return this;
    this.#decoded = origin.#decoded;
    this.#parsed = origin.#parsed;
    return this;
  }

  get kind(): Identity["kind"] {
    return this.#decode().identity.kind;
  }

  /** The target namespace of a WSDL or schema. */
  get namespace(): string | undefined {
    return this.#decode().identity.namespace;
  }

  /** Undefined where there is a defect. */
  get root(): DocumentElement | undefined {
    return this.#parse().root;
  }

  get defect(): Defect | undefined {
    return this.#parse().defect;
  }

  get references(): readonly Reference[] {
    this.#references ??= this.root ? referencesOf(this.root) : [];
    return this.#references;
  }

  /** Equal for copies that differ only in how they were saved. */
  get fingerprint(): string {
    this.#fingerprint ??= this.#decode()
      .text.replace(/^<\?xml\s[^>]*>/, "")
      .replace(/\r\n?/g, "\n")
      .replace(/>\s+</g, "><")
      .trim();
    return this.#fingerprint;
  }

  /** What is wrong with the file itself. */
  diagnostics(): Diagnostic[] {
    const { text, slips = {}, encodingWarning } = this.#decode();
    const start = { file: this.name, line: 1, column: 1 };
    if (this.defect)
      return [{ severity: "error", ...start, ...this.defect, message: `${this.name} ${this.defect.message}` }];
    const found: Diagnostic[] = [];
    if (encodingWarning)
      found.push({ severity: "warning", code: "wrong-encoding", message: encodingWarning, ...start });
    for (const [code, offset] of Object.entries(slips)) {
      const message = SLIPS[code as keyof typeof SLIPS];
      found.push({ severity: "warning", code, message, ...start, ...createLocator(text)(offset) });
    }
    return found;
  }

  #decode(): Decoded {
    this.#decoded ??= decode(this.file.bytes);
    return this.#decoded;
  }

  #parse(): { root?: DocumentElement; defect?: Defect } {
    if (this.#parsed) return this.#parsed;
    const { text, identity } = this.#decode();
    try {
      this.#parsed = identity.defect
        ? { defect: identity.defect }
        : { root: parseDocument(this.name, text, this.#maxDepth) };
    } catch (error) {
      if (!(error instanceof XmlSyntaxError)) throw error;
      this.#parsed = { defect: syntaxDefect(error) };
    }
    return this.#parsed;
  }
}

function decode(bytes: Uint8Array): Decoded {
  // No encoding starts a document so, and a download that was never written may be nothing else for many megabytes.
  if (bytes.length >= 8 && bytes.subarray(0, 8).every((byte) => byte === 0)) {
    const message = "is not XML: it starts with zero bytes, as an unfinished download does. Save or download it again.";
    return { text: "", identity: { kind: "other", defect: { code: "not-xml", message } } };
  }
  try {
    const { text, warning } = decodeXmlBytes(bytes);
    const clean = cleanText(text);
    const identity = identify(clean.text);
    // Prose or a binary file with a "<" near its start is not a broken document after a banner.
    const prose =
      clean.slips?.["text-before-document"] !== undefined &&
      identity.kind === "other" &&
      identity.defect.code === "malformed-xml";
    if (identity.kind === "other") return { text: "", identity: prose ? identify(text) : identity };
    return { ...clean, identity, encodingWarning: warning };
  } catch (error) {
    if (!(error instanceof XmlEncodingError)) throw error;
    return {
      text: "",
      identity: {
        kind: "other",
        defect: { code: "unreadable-encoding", message: `cannot be decoded: ${error.message}` },
      },
    };
  }
}

export function byPath(a: Source, b: Source): number {
  return a.file.path < b.file.path ? -1 : a.file.path > b.file.path ? 1 : 0;
}
