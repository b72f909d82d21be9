import type { ValueConstraint } from "../../descriptors/schema.js";
import type { Issue } from "../../errors.js";
import { didYouMean } from "../../near-miss.js";
import type { ReadContext, SimpleCodec, SimpleValue } from "../../values/simple-codec.js";
import type { Position } from "../../xml/position.js";
import { constraintScope, fixedValueProblem } from "../fixed-value.js";
import type { NodeBuilder } from "../nodes.js";
import type { Schema } from "../schema.js";
import type { Frame } from "./frame.js";
import type { IdentityTracker } from "./identity.js";

export interface DecodeOptions {
  /** For a reply: what the schema does not allow goes to `$unknown`, and the issues are warnings. */
  readonly lenient?: boolean | undefined;
  /** `use="encoded"`: members come in any order and namespace. References must have been inlined. */
  readonly encoded?: boolean | undefined;
  /** No part of a SOAP message, so SOAP's own attributes get no special treatment. */
  readonly standalone?: boolean | undefined;
  /** Only the issues are wanted. */
  readonly checkOnly?: boolean | undefined;
  readonly locate?: ((offset: number) => Position) | undefined;
  /** Of the element's parent: `/Envelope/Body`. */
  readonly path?: string | undefined;
  /** For `xop:Include`, and `href="cid:…"` on a binary element. */
  readonly attachment?: ((href: string) => Uint8Array | undefined) | undefined;
  readonly hasUnparsedEntity?: ((name: string) => boolean) | undefined;
}

export interface Place {
  readonly path: string;
  readonly offset: number;
}

/** What the parts of one decoding share: the open element, the issues and the document's IDs. */
export class Reading implements ReadContext {
  readonly schema: Schema;
  readonly options: DecodeOptions;
  readonly issues: Issue[] = [];
  frame: Frame | undefined = undefined;
  /** The attribute that is being read. */
  attribute: string | undefined = undefined;
  /** Takes a copy of every event while an element is becoming a generic node. */
  builder: NodeBuilder | undefined = undefined;
  /** Set inside an element that has identity constraints. */
  identity: IdentityTracker | undefined = undefined;
  readonly ids = new Set<string>();
  readonly references: [string, Place][] = [];
  /** Where QNames resolve while a default value is read. */
  #scope: Pick<ReadContext, "resolve"> | undefined = undefined;

  constructor(schema: Schema, options: DecodeOptions) {
    this.schema = schema;
    this.options = options;
  }

  place(frame = this.frame): Place {
    const attribute = this.attribute === undefined ? "" : `/@${this.attribute}`;
    return { path: `${this.options.path ?? ""}${frame?.path() ?? ""}${attribute}`, offset: frame?.tag.offset ?? 0 };
  }

  report(message: string, { path, offset }: Place = this.place()): Issue {
    const issue = { path, message, ...this.options.locate?.(offset) };
    this.issues.push(issue);
    return issue;
  }

  retract(issue: Issue): void {
    const index = this.issues.lastIndexOf(issue);
    if (index >= 0) this.issues.splice(index, 1);
  }

  resolve(prefix: string): string | undefined {
    if (this.#scope) return this.#scope.resolve(prefix);
    this.builder?.keep(prefix);
    return this.frame?.tag.scope.resolve(prefix);
  }

  hasUnparsedEntity(name: string): boolean {
    return this.options.hasUnparsedEntity?.(name) ?? false;
  }

  identify(kind: "ID" | "IDREF", value: string): void {
    const known = this.ids.has(value);
    if (kind === "IDREF" && !known) this.references.push([value, this.place()]);
    if (kind === "ID" && known) this.report(`The ID "${value}" is used twice. Each must be unique in the document.`);
    if (kind === "ID") this.ids.add(value);
  }

  checkReferences(): void {
    for (const [id, place] of this.references) {
      if (this.ids.has(id)) continue;
      // A suggestion costs a pass over all IDs.
      const hint = this.issues.length < 100 ? didYouMean(id, this.ids) : "";
      this.report(`No element has the ID "${id}".${hint}`, place);
    }
  }

  /** Reads a value that the document gives. */
  read(codec: SimpleCodec, text: string, constraint: ValueConstraint | undefined): SimpleValue | undefined {
    const value = codec.read(text, this);
    const problem = value !== undefined && constraint?.fixed && fixedValueProblem(codec, text, this, constraint);
    if (problem) this.report(problem);
    return value;
  }

  /** Reads the value that the schema gives in its place. */
  readDefault(codec: SimpleCodec, constraint: ValueConstraint): SimpleValue | undefined {
    this.#scope = constraintScope(constraint);
    const value = codec.read(constraint.value, this);
    this.#scope = undefined;
    return value;
  }
}
