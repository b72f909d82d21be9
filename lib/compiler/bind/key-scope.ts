import { expandedName } from "../../runtime/xml/names.js";
import { append } from "../xsd/collections.js";
import type { Attribute, Element, TypeDefinition } from "../xsd/components.js";

/** An element's expanded name and type. Only elements that agree in both can share a key. */
interface Kin {
  readonly type: TypeDefinition | undefined;
  readonly keys: string[];
  /** How many of the keys can be present together with the place that is being keyed. */
  inUse: number;
}

/** The property names of one object. Members are added in document order, elements before attributes. */
export class KeyScope {
  /** How many keys have been made from each stem: a local name, `@name`, `$items` or `$any`. */
  #counts = new Map<string, number>();
  #elementNames = new Set<string>();
  #attributes = new Set<string>();
  readonly #kin = new Map<string, Kin[]>();
  readonly #trail: Kin[] = [];

  /** `name`, then `name$2`. */
  next(stem: string): string {
    const count = this.#count(stem);
    return count === 1 ? stem : `${stem}$${count}`;
  }

  special(stem: "$items" | "$any"): string {
    const count = this.#count(stem);
    return count === 1 ? stem : stem + count;
  }

  element(element: Element): string {
    const kin = this.#kinOf(element, element.type);
    this.#trail.push(kin);
    this.#elementNames.add(element.name);
    const key = kin.keys[kin.inUse] ?? this.next(element.name);
    kin.keys[kin.inUse++] = key;
    return key;
  }

  /** In mixed content each child is an object of its own, so a name always has the same key. */
  mixedElement(element: Element): string {
    const { keys } = this.#kinOf(element, undefined);
    keys[0] ??= this.next(element.name);
    return keys[0];
  }

  /** Keys the branches of a choice, each as if the others were absent. */
  exclusive<T, R>(branches: readonly T[], keyBranch: (branch: T) => R): R[] {
    const start = this.#trail.length;
    const most = new Map<Kin, number>();
    const keyed = branches.map((branch) => {
      const result = keyBranch(branch);
      for (const kin of this.#trail.splice(start)) most.set(kin, Math.max(most.get(kin) ?? 0, kin.inUse--));
      return result;
    });
    for (const [kin, count] of most) for (; kin.inUse < count; kin.inUse++) this.#trail.push(kin);
    return keyed;
  }

  /** Undefined where the object has this very attribute already. */
  attribute({ namespace, name }: Attribute): string | undefined {
    const expanded = expandedName(namespace, name);
    if (this.#attributes.has(expanded)) return undefined;
    this.#attributes.add(expanded);
    return this.next(this.#elementNames.has(name) ? `@${name}` : name);
  }

  /** Whether an attribute has the plain key that an element of this name would take from it. */
  heldByAttribute(name: string): boolean {
    return this.#counts.has(name) && !this.#elementNames.has(name);
  }

  copy(): KeyScope {
    const copy = new KeyScope();
    copy.#counts = new Map(this.#counts);
    copy.#elementNames = new Set(this.#elementNames);
    copy.#attributes = new Set(this.#attributes);
    // What an extension adds follows all of the base's content, so it shares no key with that and needs no kin.
    return copy;
  }

  #count(stem: string): number {
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return count;
  }

  #kinOf({ namespace, name }: Element, type: TypeDefinition | undefined): Kin {
    const expanded = expandedName(namespace, name);
    const known = this.#kin.get(expanded)?.find((kin) => kin.type === type);
    if (known) return known;
    const kin: Kin = { type, keys: [], inUse: 0 };
    append(this.#kin, expanded, kin);
    return kin;
  }
}
