import { isMembers, type Members, own } from "@/lib/runtime/codec/properties";
import type { Slot } from "./context";

export function membersOf(value: unknown): Members {
  return isMembers(value) ? value : {};
}

export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function pathTo(path: string, key: string): string {
  return path === "" ? key : `${path}.${key}`;
}

export function isWithin(path: string, outer: string): boolean {
  return outer === "" || path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

export function without(object: Members, keys: readonly string[]): Members {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

export function memberSlot({ value, path, update }: Slot, key: string): Slot {
  return {
    value: own(membersOf(value), key),
    path: pathTo(path, key),
    update: (change) =>
      update((current) => {
        const object = membersOf(current);
        const next = change(own(object, key));
        return next === undefined ? without(object, [key]) : { ...object, [key]: next };
      }),
  };
}

export function itemSlot({ value, path, update }: Slot, index: number): Slot {
  return {
    value: itemsOf(value)[index],
    path: `${path}[${index}]`,
    update: (change) =>
      update((current) =>
        itemsOf(current)
          .map((item, at) => (at === index ? change(item) : item))
          .filter((item) => item !== undefined),
      ),
  };
}

/** The same members, in the order of `keys`. `$type` leads, and strangers come last. */
export function inOrder(object: Members, keys: readonly string[]): Members {
  const ranks = new Map(["$type", "$nil", ...keys].map((key, index) => [key, index] as const).reverse());
  const rank = (key: string): number => ranks.get(key) ?? keys.length + 2;
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => rank(a) - rank(b)));
}
