import type { DocumentElement } from "../bundle/bundle.js";
import { localPart } from "./definitions.js";
import { isOperator, isOptional, MAX_POLICY_DEPTH, type Policies } from "./policies.js";
import { hasNestedDemands, joinWords, phrasesOf } from "./policy-assertions.js";
import { attributeOf, childrenOf, groupBy, nameOf } from "./syntax.js";

const MAX_OPERATIONS_NAMED = 5;
const MAX_PHRASE_LENGTH = 1000;

/** Puts into sentences what policies demand of a caller. What is optional is no demand. */
export class PolicyDemands {
  readonly #policies: Policies;
  readonly #known = new Map<DocumentElement, string[]>();

  constructor(policies: Policies) {
    this.#policies = policies;
  }

  /** `subjects` hold the whole port's policies; those of the binding's operations and inputs follow. */
  sentences(subjects: readonly DocumentElement[], binding: DocumentElement): string[] {
    const general = this.#ofSubjects(subjects);
    const operations = childrenOf(binding, "operation");
    const particular = operations.flatMap((operation) => {
      const name = nameOf(operation) || localPart(attributeOf(operation, "ref") ?? "");
      const phrases = this.#ofSubjects([operation, ...childrenOf(operation, "input")]);
      return phrases.filter((phrase) => !general.includes(phrase)).map((phrase) => ({ name, phrase }));
    });
    const qualified = [...groupBy(particular, ({ phrase }) => phrase)].map(([phrase, uses]) => {
      if (uses.length === operations.length) return phrase;
      const names = uses.slice(0, MAX_OPERATIONS_NAMED).map(({ name }) => name);
      if (uses.length > names.length) names.push(`${uses.length - names.length} more`);
      return `for ${joinWords(names)}: ${phrase}`;
    });
    return [...general, ...qualified].map((phrase) => `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}.`);
  }

  #ofSubjects(subjects: readonly DocumentElement[]): string[] {
    const policies = subjects.flatMap((subject) => this.#policies.attachedTo(subject));
    return [...new Set(policies.flatMap((policy) => this.#of(policy, 0)))];
  }

  #of(node: DocumentElement, depth: number): string[] {
    const known = this.#known.get(node);
    if (known) return known;
    // Set first, so that a policy that refers to itself ends.
    this.#known.set(node, []);
    const phrases = isOptional(node) || depth > MAX_POLICY_DEPTH ? [] : [...new Set(this.#describe(node, depth))];
    this.#known.set(node, phrases);
    return phrases;
  }

  #describe(node: DocumentElement, depth: number): string[] {
    const operands = (): string[][] =>
      this.#policies
        .operands(node)
        .filter((operand) => isOperator(node) || isOperator(operand))
        .map((operand) => this.#of(operand, depth + 1));
    if (isOperator(node)) return node.local === "ExactlyOne" ? oneOf(operands()) : operands().flat();
    const phrases = [...phrasesOf(node), ...(hasNestedDemands(node) ? operands().flat() : [])];
    // TLS chooses its own algorithms.
    return node.local === "TransportBinding"
      ? phrases.filter((phrase) => !phrase.includes("algorithm suite"))
      : phrases;
  }
}

/** What all alternatives share, then the choice between the rest, unless one of them asks for nothing more. */
function oneOf(alternatives: readonly (readonly string[])[]): string[] {
  const shared = (alternatives[0] ?? []).filter((phrase) => alternatives.every((other) => other.includes(phrase)));
  const rests = new Set(alternatives.map((phrases) => joinWords(phrases.filter((phrase) => !shared.includes(phrase)))));
  if (rests.size === 0 || rests.has("")) return shared;
  const choice = `either ${[...rests].join(", or ")}`;
  return [...shared, choice.length > MAX_PHRASE_LENGTH ? `${choice.slice(0, MAX_PHRASE_LENGTH)}…` : choice];
}
