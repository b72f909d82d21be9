import type {
  ComplexTypeDescriptor,
  DerivationMethod,
  TypeDescriptor,
  TypeId,
} from "../../../runtime/descriptors/schema.js";
import type { Catalog } from "../catalog.js";
import { keysOf } from "../particles.js";
import { quote } from "../printer/text.js";
import { intersectionOf, keyword, type Member, objectOf, type TypeNode, unionOf } from "../printer/type-node.js";
import { objectParts } from "./helpers.js";

/** Past this many subtypes, a union names those below a type at once, so that deep hierarchies stay linear. */
const LISTED_SUBTYPES = 24;

/** Past this many keys, the untagged arm no longer lists those of the subtypes as absent. */
export const MAX_ABSENT_KEYS = 256;

/** Nor does it where its subtypes go this many levels down: each type of a long chain would visit all the rest. */
const MAX_ABSENT_LEVELS = 256;

/** The unions that `$type` narrows. */
export class Hierarchy {
  readonly #catalog: Catalog;
  readonly #counts = new Map<TypeId, number>();
  readonly #heights = new Map<TypeId, number>();
  readonly #keys = new Map<ComplexTypeDescriptor, readonly string[]>();
  readonly #extended = new Set<TypeId | undefined>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    const complexTypes = catalog.contract.types.filter((type) => type.kind === "complex");
    const roots = complexTypes.filter((type) => !type.name || catalog.own(type.base)?.kind !== "complex");
    for (const type of roots.flatMap((root) => [root, ...this.subtypes(root)]).reverse()) {
      const children = this.#children(type);
      const count = children.reduce((sum, child) => sum + 1 + this.subtypeCount(child), 0);
      const height = children.reduce((most, { id }) => Math.max(most, 1 + (this.#heights.get(id) ?? 0)), 0);
      this.#counts.set(type.id, count);
      this.#heights.set(type.id, height);
    }
    for (const type of complexTypes) this.#extended.add(catalog.inheritedBy(type)?.id);
  }

  subtypeCount(type: TypeDescriptor): number {
    return this.#counts.get(type.id) ?? 0;
  }

  /** The types below one, parents first, without those that need a blocked derivation. */
  subtypes(type: ComplexTypeDescriptor, blocked: readonly DerivationMethod[] = []): ComplexTypeDescriptor[] {
    const found = [type];
    for (const parent of found) {
      for (const child of this.#children(parent)) {
        if (!blocked.includes(child.extension ? "extension" : "restriction")) found.push(child);
      }
    }
    return found.slice(1);
  }

  /** A subtype that nothing extends can carry its own tag, so that a value narrowed to it is accepted as it is. */
  ownTag(type: ComplexTypeDescriptor): Member[] {
    const isLeaf = type.name !== undefined && !type.derived?.length && !this.#extended.has(type.id);
    return isLeaf && this.#catalog.own(type.base)?.kind === "complex" ? [tagMember(type, true)] : [];
  }

  /** The type of an element that is declared with this type, and may itself block derivations. */
  use(type: ComplexTypeDescriptor, block: readonly DerivationMethod[] = []): TypeNode {
    if (!type.unionId) return unionOf(type.abstract ? [] : [this.#catalog.typeReference(type)]);
    const blocked = [...(type.block ?? []), ...block];
    const blocksMore = block.length > 0 && this.subtypes(type, blocked).length < this.subtypes(type, type.block).length;
    return blocksMore ? this.union(type, blocked) : this.#catalog.typeReference(type, type.unionId);
  }

  /** The type, where `$type` may be left out, or one of its subtypes. */
  union(type: ComplexTypeDescriptor, blocked = type.block ?? []): TypeNode {
    const allowed = blocked.length > 0 ? this.subtypes(type, blocked) : undefined;
    const isPartial = allowed !== undefined && allowed.length < this.subtypeCount(type);
    const below = isPartial ? allowed.flatMap((subtype) => this.#tagged(subtype)) : this.#below(type);
    return unionOf([...this.#untagged(type), ...below]);
  }

  /** The alias by which the unions above a type name its many subtypes. */
  subtypesAlias(type: ComplexTypeDescriptor): { name: string; type: TypeNode } | undefined {
    if (this.subtypeCount(type) <= LISTED_SUBTYPES) return undefined;
    return { name: subtypesName(type), type: unionOf(this.#listed(type)) };
  }

  #below(type: ComplexTypeDescriptor): TypeNode[] {
    const isLarge = this.subtypeCount(type) > LISTED_SUBTYPES;
    return isLarge ? [this.#catalog.typeReference(type, subtypesName(type))] : this.#listed(type);
  }

  #listed(type: ComplexTypeDescriptor): TypeNode[] {
    return this.#children(type).flatMap((child) => [...this.#tagged(child), ...this.#below(child)]);
  }

  #tagged(type: ComplexTypeDescriptor): TypeNode[] {
    if (type.abstract) return [];
    const value = this.#catalog.typeReference(type);
    const tag = tagMember(type, false);
    if (isBare(this.#catalog, type)) return [objectOf([tag, { key: "$value", type: value, optional: false }])];
    return [intersectionOf([value, objectOf([tag])])];
  }

  #untagged(type: ComplexTypeDescriptor): TypeNode[] {
    if (type.abstract) return [];
    const value = this.#catalog.typeReference(type);
    if (isBare(this.#catalog, type)) return [value, ...this.#tagged(type)];
    return [intersectionOf([value, ...objectParts([tagMember(type, true)], this.#subtypeKeys(type))])];
  }

  /** The keys that only subtypes have; none where they are too many. */
  #subtypeKeys(type: ComplexTypeDescriptor): string[] {
    if ((this.#heights.get(type.id) ?? 0) > MAX_ABSENT_LEVELS) return [];
    const keys = new Set<string>();
    for (const subtype of this.subtypes(type)) for (const key of this.#keysOf(subtype)) keys.add(key);
    for (let step: typeof type | undefined = type; step && keys.size > 0; step = this.#catalog.inheritedBy(step)) {
      for (const key of this.#keysOf(step)) keys.delete(key);
    }
    return keys.size > MAX_ABSENT_KEYS ? [] : [...keys];
  }

  #keysOf(type: ComplexTypeDescriptor): readonly string[] {
    const keys = this.#keys.get(type) ?? ownKeys(type);
    this.#keys.set(type, keys);
    return keys;
  }

  #children(type: ComplexTypeDescriptor): ComplexTypeDescriptor[] {
    return (type.derived ?? []).map((id) => this.#catalog.own(id)).filter((child) => child?.kind === "complex");
  }
}

/** Whether the type's value is its simple content, with no object around it. */
export function isBare(catalog: Catalog, type: ComplexTypeDescriptor): boolean {
  if (type.simpleContent === undefined || type.attributeWildcard) return false;
  for (let step: typeof type | undefined = type; step; step = catalog.inheritedBy(step))
    if (step.attributes?.length) return false;
  return true;
}

export function attributeKeys(type: ComplexTypeDescriptor): string[] {
  const keys = (type.attributes ?? []).map((attribute) => attribute.key ?? attribute.name);
  return type.attributeWildcard ? [...keys, "$anyAttributes"] : keys;
}

function ownKeys(type: ComplexTypeDescriptor): string[] {
  const content = type.simpleContent ? ["$value"] : type.mixed ? ["$items"] : keysOf(type.particle);
  return [...content, ...attributeKeys(type)];
}

function tagMember(type: ComplexTypeDescriptor, optional: boolean): Member {
  return { key: "$type", type: keyword(quote(type.tag ?? type.name ?? type.id)), optional };
}

function subtypesName(type: ComplexTypeDescriptor): string {
  return `${type.id}$subtypes`;
}
