import type { Random } from "./random.js";
import { BUILT_IN_TYPES, NAMES, TEXTS } from "./words.js";

const KEYS = [
  ...NAMES,
  ..."$type $value $nil $items $any $anyAttributes $unknown name children attributes namespaces".split(" "),
];
const SCALARS = [
  null,
  true,
  0,
  -1,
  0.5,
  1e21,
  1e308,
  5e-324,
  "\0",
  "\ud800",
  ...BUILT_IN_TYPES.map((name) => `xs:${name}`),
];

function anyValue(random: Random, depth = 0): unknown {
  const kind = random.below(depth < 3 ? 7 : 3);
  if (kind < 3) return random.pick([SCALARS, TEXTS, NAMES][kind]);
  const some = Array.from({ length: random.below(3) }, () => anyValue(random, depth + 1));
  if (kind === 3) return some;
  const members = Object.fromEntries(some.map((value) => [random.pick(KEYS), value]));
  return kind === 4 ? { name: "{urn:a}node", children: [], ...members } : members;
}

/** Each member and item, as its holder and its key. */
function placesOf(holder: object): [object, string][] {
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === "object" ? placesOf(value) : []),
  ]);
}

/** Gives only what `JSON.parse` can. */
export function mutateValue(json: unknown, random: Random): unknown {
  const root = { json: structuredClone(json) };
  const places = placesOf(root);
  const put = (holder, key, value) =>
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  for (let left = random.edits(); left > 0; left--) {
    const [holder, key] = random.pick(places);
    const old = Object.hasOwn(holder, key) ? holder[key] : null;
    const isRecord = !Array.isArray(holder) && holder !== root;
    const kind = random.below(8);
    if (kind === 0 && isRecord) delete holder[key];
    else if (kind <= 2 && isRecord) put(holder, random.pick(KEYS), anyValue(random));
    else if (kind === 3) put(holder, key, Array(random.pick([0, 1, 30])).fill(old));
    else if (kind === 4) {
      const wrap = random.pick([(one) => [one], (one) => ({ [key]: one }), (one) => ({ name: "a", children: [one] })]);
      put(holder, key, Array.from({ length: random.pick([1, 300, 20_000]) }).reduce(wrap, old));
    } else put(holder, key, anyValue(random));
  }
  return root.json;
}
