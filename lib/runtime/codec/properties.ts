/** The object form of an element, or of one repetition in `$items`. */
export type Members = Record<string, unknown>;

/** Only own properties count, since a member may be called `constructor` or `toString`. */
export function own(object: Members, key: string): unknown {
  const value = object[key];
  return value === undefined || Object.hasOwn(object, key) ? value : undefined;
}

export function setOwn(object: Members, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export function append(object: Members, key: string, value: unknown): void {
  const list = own(object, key);
  if (Array.isArray(list)) list.push(value);
  else setOwn(object, key, [value]);
}

/** Excludes arrays, bytes, dates, maps and the like, whose content is not in their keys. */
export function isMembers(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === "[object Object]"
  );
}

export function mapMembers(object: Members, map: (value: unknown, key: string) => unknown): Members {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
