import type { ValueConstraint } from "../../descriptors/schema.js";
import type { SoapVersion } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import type { SimpleCodec, WriteContext } from "../../values/simple-codec.js";
import { fixedValueProblem } from "../fixed-value.js";
import type { Schema } from "../schema.js";
import { Prefixes } from "./prefixes.js";

export interface EncodeOptions {
  /** `use="encoded"`: every member names its type. */
  readonly encoded?: SoapVersion | undefined;
  /** Those that are in scope already, by namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** Written as it is into the outer start tag: ` soap:mustUnderstand="1"`. */
  readonly attributes?: string | undefined;
  /** What the paths of issues start with. */
  readonly path?: string | undefined;
  /** Takes `base64Binary` content out of the XML, and gives the `href` of its `xop:Include`. */
  readonly attach?: ((bytes: Uint8Array, contentType: string | undefined) => string | undefined) | undefined;
}

export type Key = string | number;

export function joinPath(path: string, next: Key): string {
  return typeof next === "number" ? `${path}[${next}]` : path ? `${path}.${next}` : next;
}

let documents = 0;

/** What the parts of one encoding share: the place in the value, the issues and the prefixes. */
export class Writing implements WriteContext {
  readonly schema: Schema;
  readonly options: EncodeOptions;
  readonly prefixes: Prefixes;
  readonly issues: Issue[] = [];
  /** The path of each issue, key by key. */
  readonly keysOf = new Map<Issue, readonly Key[]>();
  readonly keys: Key[] = [];
  /** By `href`. */
  readonly attached = new Map<string, Uint8Array>();
  /** There is something that only the whole document can show: a repeated ID, a key or a wildcard's content. */
  needsReading = false;
  /** Some element has an IDREF attribute with a default, which counts without being written. */
  hasDefaultReference = false;
  /** A branch is being tried for size: members give their keys in place of XML, and their content is not looked at. */
  probing = false;
  depth = 0;
  readonly document: number = ++documents;
  #ids: Set<string> | undefined = undefined;
  readonly #references: string[] = [];

  constructor(schema: Schema, options: EncodeOptions) {
    this.schema = schema;
    this.options = options;
    this.prefixes = new Prefixes(options.prefixes);
  }

  /** `key` names a property of the value that is being written. */
  readonly report = (message: string, key?: Key): Issue => {
    const keys = key === undefined ? [...this.keys] : [...this.keys, key];
    const issue = { path: keys.reduce<string>(joinPath, this.options.path ?? ""), message };
    this.issues.push(issue);
    this.keysOf.set(issue, keys);
    return issue;
  };

  identify(kind: "ID" | "IDREF", value: string): void {
    this.#ids ??= new Set();
    if (kind === "IDREF") this.#references.push(value);
    else if (this.#ids.size === this.#ids.add(value).size) this.needsReading = true;
  }

  /** Reading tells where, so it is needed only if an IDREF may lead nowhere. */
  get hasDoubtfulReference(): boolean {
    const ids = this.#ids;
    return ids !== undefined && (this.hasDefaultReference || this.#references.some((id) => !ids.has(id)));
  }

  prefixFor(namespace: string): string {
    return this.prefixes.prefixFor(namespace);
  }

  /** The lexical form, not yet escaped. A value that has none is written as it is, for those who send it anyway. */
  lexical(codec: SimpleCodec, value: unknown, constraint: ValueConstraint | undefined): string {
    const text = codec.write(value, this);
    if (text === undefined) return typeof value === "object" ? "" : String(value);
    const problem = constraint?.fixed && fixedValueProblem(codec, text, this.prefixes, constraint);
    if (problem) this.report(problem);
    return text;
  }
}
