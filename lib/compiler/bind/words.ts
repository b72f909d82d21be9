const RESERVED: ReadonlySet<string> = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with
  implements interface let package private protected public static yield await async arguments eval
  any unknown never string number boolean symbol object bigint
  abstract as asserts declare infer intrinsic is keyof module namespace readonly satisfies type unique
  Object Array Record Promise Uint8Array Symbol String Number Boolean BigInt Function Date Error Map Set
  Partial Readonly Omit Pick undefined NaN Infinity globalThis require exports __proto__ __esModule then
  createClient SoapFault toJson fromJson`.split(/\s+/),
);

/** `then` is among them because a module that exports it is taken for a promise. */
export function isReserved(name: string): boolean {
  return RESERVED.has(name);
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** Keeps what TypeScript allows, and joins the rest in camel case: `ship-to` gives `shipTo`, `SHIP-TO` gives `SHIP_TO`. */
export function toIdentifier(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  // Unicode 15.1 made the joiners and two middle dots identifier characters; older compilers refuse them.
  const parts = name.split(/(?:[^\p{ID_Continue}]|[\u30fb\uff65]|\u200c|\u200d)+/u).filter(Boolean);
  const joined = parts.reduce((text, part) => {
    if (text === "") return part;
    const runsTogether = /^\d/.test(part) ? /\d$/.test(text) : /\p{Lu}$/u.test(text) && /^\p{Lu}/u.test(part);
    return runsTogether ? `${text}_${part}` : text + capitalize(part);
  }, "");
  return /^[\p{ID_Start}_]/u.test(joined) ? joined : `_${joined}`;
}

const NOISE = /^(https?|urn|www|com|org|net|xsd|wsdl|xml|schemas?|ns|namespaces?)$/i;

function isVersion(word: string): boolean {
  return /^v?\d[\d-]*$/i.test(word);
}

/** The segments of a namespace, in ASCII words, without those that every namespace has. `v1.2` is one word. */
function segmentsOf(namespace: string): string[][] {
  const wordsOf = (segment: string): string[] =>
    (segment.match(/v?\d+(?:[._-]\d+)+(?![a-z\d])|[a-z\d]+/gi) ?? []).map((word) => word.replace(/[._]/g, "-"));
  const segments = namespace.split(/[/:#?]+/).map(wordsOf);
  const telling = segments
    .map((words) => words.filter((word) => !NOISE.test(word)))
    .filter((words) => words.length > 0);
  return telling.length > 0 ? telling : segments.filter((words) => words.length > 0);
}

/** The last segments of a namespace, back to one that is more than a version, a date or an initial. */
export function namespaceWords(namespace: string, extraSegments = 0): string[] {
  const segments = segmentsOf(namespace);
  const last = segments.findLastIndex((words) => words.some((word) => word.length > 2 && !isVersion(word)));
  return segments.slice(Math.max(0, last - extraSegments)).flat();
}

/** A few words for each namespace that tell it from the others, where any do. A version is the last resort. */
export function distinguishingWords(namespaces: readonly string[]): Map<string, string[]> {
  const words = namespaces.map((namespace) => segmentsOf(namespace).flat());
  const [first = [], ...others] = words;
  const common = new Set(others.length > 0 ? first.filter((word) => others.every((list) => list.includes(word))) : []);
  const candidates = namespaces.map((namespace, index) => {
    const last = namespaceWords(namespace);
    const own = [last, words[index] ?? []].map((list) => list.filter((word) => !common.has(word)));
    const plain = own.map((list) => list.filter((word) => !isVersion(word)));
    return [...plain, ...own, last.slice(0, 1)].map((list) => list.slice(-4));
  });
  const tells = (list: string[], level: number): boolean =>
    list.length > 0 && candidates.filter((lists) => lists[level]?.join() === list.join()).length === 1;
  return new Map(
    namespaces.map((namespace, index) => {
      const lists = candidates[index] ?? [];
      return [namespace, lists.find(tells) ?? lists.find(({ length }) => length > 0) ?? []];
    }),
  );
}
