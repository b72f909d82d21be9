import { Decoder } from "../../codec/decoder.js";
import type { Schema } from "../../codec/schema.js";
import type { ElementDeclaration } from "../../descriptors/schema.js";
import type { Issue } from "../../errors.js";
import type { StartTag } from "../../xml/events.js";
import { createLocator, type Position } from "../../xml/position.js";
import { type Recording, type Replay, replay } from "./recording.js";
import type { References } from "./references.js";

export const HEADER_PATH = "/Envelope/Header";
export const BODY_PATH = "/Envelope/Body";

export interface ReadingOptions {
  /** Decode by name what strays from the schema; the issues are then warnings. */
  readonly lenient?: boolean | undefined;
  readonly attachment?: ((href: string) => Uint8Array | undefined) | undefined;
  /** For offsets that are not those of the text. */
  readonly locate?: ((offset: number) => Position) | undefined;
  /** The body's value is not wanted. */
  readonly checkOnly?: boolean | undefined;
}

export interface Declared {
  readonly element: ElementDeclaration;
  readonly encoded?: boolean;
}

/** What the readers of one envelope's headers, body and fault share. */
export class Reading {
  readonly schema: Schema;
  readonly lenient: boolean;
  readonly issues: Issue[] = [];
  references: References | undefined;
  readonly #options: ReadingOptions;
  readonly #locate: (offset: number) => Position;

  constructor(schema: Schema, text: string, options: ReadingOptions) {
    this.schema = schema;
    this.lenient = options.lenient ?? false;
    this.#options = options;
    this.#locate = options.locate ?? createLocator(text);
  }

  readonly replay: Replay = (element, handler) =>
    this.references ? this.references.replay(element, handler) : replay(element, handler);

  report(path: string, message: string, tag: StartTag): void {
    this.issues.push({ path, message, ...this.#locate(tag.offset) });
  }

  decoder({ element, encoded = false }: Declared, path: string, isBody = false): Decoder {
    const { attachment } = this.#options;
    const checkOnly = isBody && this.#options.checkOnly;
    const options = { lenient: this.lenient, encoded, checkOnly, locate: this.#locate, path, attachment };
    return new Decoder(this.schema, element, options);
  }

  finish(decoder: Decoder): unknown {
    for (const issue of decoder.issues) this.issues.push(issue);
    return decoder.value;
  }

  decode(recording: Recording, declared: Declared, path: string): unknown {
    const decoder = this.decoder(declared, path);
    this.replay(recording, decoder);
    return this.finish(decoder);
  }
}
