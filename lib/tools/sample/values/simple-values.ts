import type { Schema } from "../../../runtime/codec/schema.js";
import type { PrefixMap, SimpleTypeDescriptor, TypeId, ValueConstraint } from "../../../runtime/descriptors/schema.js";
import { representationOf } from "../../../runtime/values/built-in-types.js";
import { type Derivation, derivationOf } from "../../../runtime/values/derivation.js";
import { prefixResolver } from "../../../runtime/values/facets.js";
import type { SimpleValue } from "../../../runtime/values/simple-codec.js";
import { Trial } from "../../../runtime/values/trial.js";
import { atomicRuns, EXAMPLE_PREFIXES, lengthsOf, patternRuns, type Runs } from "./candidates.js";
import { textHints, wordsOf } from "./hints.js";

/** A valid value of a simple type. */
export interface Example {
  readonly value: SimpleValue;
  /** With made-up prefixes for any QNames, which `namespaces` explains. */
  readonly text: string;
  readonly namespaces: PrefixMap;
  /** The same just for equal values. */
  readonly identity: string;
  readonly ids: readonly string[];
  readonly references: readonly string[];
}

/** How many texts in a row may fail before a run is left: spelling a pattern is a matter of luck, counting is not. */
const PATIENCE = { counted: 16, spelt: 400 };
/** A huge text that fails counts as many. */
const CHARACTERS_PER_MISS = 10_000;
const LONGEST_LIST = 10_000;
/** Values of an enumeration that make a poor example. */
const BLANK = /^(|none|unknown|undefined|unspecified|null|invalid|custom ?code)$/i;

/** Finds the values of a schema's simple types. Candidates are guesses, and the type's own codec judges them. */
export class SimpleValues {
  readonly #schema: Schema;
  readonly #found = new Map<string, { examples: Example[]; rest: Iterator<Example> }>();
  readonly #lookup = (id: TypeId): SimpleTypeDescriptor => this.#schema.type(id) as SimpleTypeDescriptor;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  /** One of a series of distinct values that suit a topic; undefined past its end. */
  nth(type: TypeId, topic: string, index: number): Example | undefined {
    const key = `${type} ${topic}`;
    const series = this.#found.get(key) ?? { examples: [], rest: this.#series(type, topic) };
    this.#found.set(key, series);
    while (series.examples.length <= index) {
      const next = series.rest.next();
      if (next.done) return undefined;
      series.examples.push(next.value);
    }
    return series.examples[index];
  }

  stated(type: TypeId, { value, namespaces }: ValueConstraint): Example | undefined {
    return this.accept(type, value, namespaces);
  }

  /** The value of a text, if it can be written so that it reads back as valid. A sample has no DTD, so no entities. */
  accept(type: TypeId, given: string, prefixes?: PrefixMap): Example | undefined {
    const codec = this.#schema.simple(type);
    const first = codec.read(given, new Trial(prefixResolver(prefixes)));
    if (first === undefined) return undefined;
    const namespaces: Record<string, string> = {};
    const ids: string[] = [];
    const references: string[] = [];
    const writing = new Trial({
      prefixFor(namespace) {
        const prefix = `q${Object.keys(namespaces).length}`;
        namespaces[prefix] = namespace;
        return prefix;
      },
    });
    const text = codec.write(first, writing);
    if (text === undefined || !writing.passed) return undefined;
    const reading = new Trial({
      ...prefixResolver(namespaces),
      hasUnparsedEntity: () => false,
      identify: (kind, name) => void (kind === "ID" ? ids : references).push(name),
    });
    const value = codec.read(text, reading);
    if (value === undefined || !reading.passed) return undefined;
    reading.commit();
    return { value, text, namespaces, identity: codec.identity(text, reading) ?? text, ids, references };
  }

  *#series(type: TypeId, topic: string): Generator<Example> {
    const derivation = derivationOf(type, this.#lookup);
    const { facets, patterns } = derivation;
    const patience = facets.enumeration ? Infinity : patterns.length > 0 ? PATIENCE.spelt : PATIENCE.counted;
    const seen = new Set<string>();
    for (const run of this.#runs(type, derivation, topic)) {
      let misses = 0;
      for (const text of run) {
        const example = this.accept(type, text, facets.namespaces ?? EXAMPLE_PREFIXES);
        if (example && !seen.has(example.identity)) {
          seen.add(example.identity);
          misses = 0;
          yield example;
        } else {
          misses += 1 + Math.floor(text.length / CHARACTERS_PER_MISS);
          if (misses > patience + (example ? seen.size : 0)) break;
        }
      }
    }
  }

  *#runs(type: TypeId, derivation: Derivation, topic: string): Runs {
    const { itemType, memberTypes } = derivation.root;
    const { enumeration } = derivation.facets;
    const topics = type.startsWith("xs:") ? [topic] : [topic, wordsOf(this.#lookup(type).name ?? "")];
    if (enumeration) {
      yield textHints(topics).filter((hint) => enumeration.includes(hint));
      yield* [enumeration.filter((value) => !BLANK.test(value)), enumeration];
    } else if (itemType) {
      yield this.#lists(itemType, topic, derivation);
      for (const run of patternRuns(derivation)) yield this.#mended(itemType, run);
      yield [""];
    } else if (memberTypes) {
      for (const member of memberTypes) yield this.#texts(member, topic);
      yield* patternRuns(derivation);
    } else yield* atomicRuns(derivation, representationOf(type, this.#lookup), topics);
  }

  *#texts(type: TypeId, topic: string): Generator<string> {
    for (let index = 0, next = this.nth(type, topic, 0); next; next = this.nth(type, topic, ++index)) yield next.text;
  }

  /** Few spellings of a list have only valid items, so a bad one gives way to the last good one in its place. */
  *#mended(itemType: TypeId, texts: Iterable<string>): Generator<string> {
    const good: string[] = [];
    for (const text of texts) {
      const words = text.split(" ");
      for (const [index, word] of words.entries()) if (this.accept(itemType, word)) good[index] = word;
      yield words.map((word, index) => good[index] ?? word).join(" ");
    }
  }

  *#lists(itemType: TypeId, topic: string, derivation: Derivation): Generator<string> {
    const [min, max] = lengthsOf(derivation);
    const length = Math.min(Math.max(min, 1), max);
    if (length > LONGEST_LIST) return;
    const words: string[] = [];
    const list = (): string => Array.from({ length }, (_, index) => words[index % words.length]).join(" ");
    for (const text of this.#texts(itemType, topic)) {
      words.push(text.replace(/\s+/g, "-"));
      if (words.length < length) continue;
      yield list();
      words.shift();
    }
    if (words.length > 0) yield list();
  }
}
