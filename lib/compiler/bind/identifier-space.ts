import { compareText, groupBy } from "../xsd/collections.js";
import { capitalize, distinguishingWords, isReserved, toIdentifier } from "./words.js";

export interface Claim {
  /** The wanted name, not yet made an identifier. */
  readonly name: string;
  readonly namespace: string;
  /** Appended where the name is reserved, or taken within the namespace: `Element`, `Type`. */
  readonly role: string;
  /** Settles ties. It must not depend on the order of files or declarations. */
  readonly rank?: string;
  /**
   * The name must be free in the other space too. Two modules cannot export one name, so only an element and a type
   * may share one: the element's constant then goes in the type's module.
   */
  readonly exclusive?: true;
  grant(id: string): void;
}

/** One of TypeScript's two name spaces. Earlier calls of `settle` win; within a call, order does not count. */
export class IdentifierSpace {
  /** The namespace of each holder. */
  readonly #taken = new Map<string, string>();
  readonly #lastNumber = new Map<string, number>();
  #other: IdentifierSpace = this;

  /** The space of types, and that of values. */
  static pair(): [IdentifierSpace, IdentifierSpace] {
    const [types, values] = [new IdentifierSpace(), new IdentifierSpace()];
    types.#other = values;
    values.#other = types;
    return [types, values];
  }

  settle(claims: readonly Claim[]): void {
    const contests = [...groupBy(claims, ({ name }) => toIdentifier(name))].sort(([a], [b]) => compareText(a, b));
    // All who can have the plain name get it before anyone is given a made-up one.
    const losers = contests.map(([id, rivals]) => {
      rivals.sort(
        (a, b) =>
          Number(a.name !== id) - Number(b.name !== id) ||
          compareText(a.namespace, b.namespace) ||
          compareText(a.name, b.name) ||
          compareText(a.rank ?? "", b.rank ?? ""),
      );
      const [first] = rivals;
      const equals = rivals.filter(({ name }) => (name === id) === (first?.name === id));
      const alone = first?.namespace === "" || equals.every(({ namespace }) => namespace === first?.namespace);
      if (!first || !alone || !this.#isFree(id, first)) return [id, rivals] as const;
      this.#take(id, first);
      return [id, rivals.slice(1)] as const;
    });
    for (const [id, rivals] of losers) if (rivals.length > 0) this.#rename(id, rivals);
  }

  #rename(id: string, rivals: readonly Claim[]): void {
    const holder = this.#taken.get(id);
    const namespaces = new Set([
      ...(holder === undefined ? [] : [holder]),
      ...rivals.map(({ namespace }) => namespace),
    ]);
    const words = distinguishingWords([...namespaces]);
    for (const claim of rivals) {
      const foreign = namespaces.size > 1 && claim.namespace !== holder;
      const suffix = foreign ? toIdentifier(`_${words.get(claim.namespace)?.map(capitalize).join("-")}`) : "_";
      const stem = suffix === "_" ? id + claim.role : id + suffix;
      let candidate = stem;
      let number = this.#lastNumber.get(stem) ?? 1;
      while (!this.#isFree(candidate, claim)) candidate = `${stem}${/\d$/.test(stem) ? "_" : ""}${++number}`;
      this.#lastNumber.set(stem, number);
      this.#take(candidate, claim);
    }
  }

  #isFree(id: string, { exclusive }: Claim): boolean {
    return !this.#taken.has(id) && !(exclusive && this.#other.#taken.has(id)) && !isReserved(id);
  }

  #take(id: string, claim: Claim): void {
    this.#taken.set(id, claim.namespace);
    if (claim.exclusive) this.#other.#taken.set(id, claim.namespace);
    claim.grant(id);
  }
}
