import type { ComplexTypeDescriptor, Particle, TypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { capitalize } from "../bind/words.js";
import { leavesOf } from "../emit/particles.js";
import type { Names } from "./names.js";
import type { BindingOptions } from "./schema.js";

interface NewKey {
  readonly key: string;
  /** The path of the option that asks for it. */
  readonly option?: string;
}

/** By the key that a member has without options. */
type Keys = Map<string, NewKey>;

/** `OrderID` gives `orderId`, `XMLData` gives `xmlData`, and `SHIP_TO` gives `shipTo`. An `@` and a `$2` stay. */
export function camelCase(key: string): string {
  const [, mark = "", name = "", number = ""] = /^(@?)(.*?)(\$\d+)?$/s.exec(key) ?? [];
  const words = name
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, " ")
    .split(/[\s_.-]+/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
  const joined = words.map((word, index) => (index > 0 ? capitalize(word) : word)).join("");
  // A key of digits would move to the front of its object, and with it its element in an `all` group.
  return /^\p{L}/u.test(joined) ? mark + joined + number : key;
}

/** The types with their members renamed, and in camel case where that is asked for. */
export function renameMembers(names: Names, options: BindingOptions): readonly TypeDescriptor[] {
  const { types, services } = names.contract;
  const asked = askedKeys(names, options.rename?.members ?? {});
  if (asked.size === 0 && !options.camelCase) return types;
  const complex = new Map(types.flatMap((type) => (type.kind === "complex" ? [[type.id, type] as const] : [])));
  const attachments = services
    .flatMap(({ ports }) => ports.flatMap((port) => port.operations))
    .flatMap(({ input, output }) => (output ? [input, output] : [input]))
    .filter(({ mimeParts }) => mimeParts);
  const settled = new Map<TypeId | undefined, Keys>();

  function settle(type: ComplexTypeDescriptor): Keys {
    const own = ownKeys(type);
    const wanted = asked.get(type.id) ?? new Map<string, NewKey>();
    // A restriction repeats its base's members, and calls them what the base does.
    const fromBase = [...(settled.get(type.base) ?? [])];
    const keys: Keys = new Map(fromBase.filter(([old]) => type.inherits || (own.includes(old) && !wanted.has(old))));
    for (const { element, mimeParts = [] } of attachments) {
      if (element.type === type.id) for (const { name } of mimeParts) keys.set(name, { key: name });
    }
    const holders = new Map([...keys].map(([old, { key }]) => [key, old]));
    const claims = own
      .filter((old) => !keys.has(old))
      .map((old) => ({ old, ...(wanted.get(old) ?? { key: options.camelCase ? camelCase(old) : old }) }));
    const rank = ({ old, key, option }: (typeof claims)[number]): number => (option ? 0 : key === old ? 1 : 2);
    const losers = claims
      .sort((a, b) => rank(a) - rank(b))
      .filter(({ old, ...claim }) => {
        const holder = holders.get(claim.key);
        if (holder === undefined) {
          holders.set(claim.key, old);
          keys.set(old, claim);
          return false;
        }
        const option = claim.option ?? (claim.key === old ? keys.get(holder)?.option : undefined);
        if (option) names.report(option, `"${holder}" and "${old}" of ${type.id} would both be "${claim.key}".`);
        return true;
      });
    for (const { old, key } of losers) {
      const stem = key.replace(/\$\d+$/, "");
      let count = 2;
      while (holders.has(`${stem}$${count}`)) count++;
      holders.set(`${stem}$${count}`, old);
      keys.set(old, { key: `${stem}$${count}` });
    }
    return keys;
  }

  return types.map((type) => {
    if (type.kind !== "complex") return type;
    // Bases come first, in a loop: a chain of extensions may be deeper than the stack.
    const pending: ComplexTypeDescriptor[] = [];
    for (let step = complex.get(type.id); step && !settled.has(step.id); step = complex.get(step.base ?? "")) {
      pending.push(step);
    }
    for (const step of pending.reverse()) settled.set(step.id, settle(step));
    return withKeys(type, settled.get(type.id) ?? new Map());
  });
}

/** Of the members that a type itself declares, in order: elements, then attributes. */
export function ownKeys({ particle, attributes = [] }: ComplexTypeDescriptor): string[] {
  const elements = leavesOf(particle).filter((leaf) => leaf.kind === "element");
  return [...new Set([...elements, ...attributes].map(({ key, name }) => key ?? name))];
}

function askedKeys(names: Names, renames: Readonly<Record<string, string>>): Map<TypeId, Keys> {
  const asked = new Map<TypeId, Keys>();
  for (const [target, key] of Object.entries(renames)) {
    const option = `rename.members.${target}`;
    // Namespaces, types and members may all have dots in their names.
    const dots = [...target.matchAll(/\./g)].map(({ index }) => index);
    const dot = dots.findLast((index) => names.types.has(target.slice(0, index))) ?? dots.at(-1);
    const type =
      dot === undefined
        ? names.report(option, "Name a member as Type.member.")
        : names.type(option, target.slice(0, dot));
    if (!type) continue;
    const member = target.slice((dot ?? 0) + 1);
    const own = type.kind === "complex" ? ownKeys(type) : [];
    if (key === "__proto__") names.report(option, '"__proto__" cannot be a key in an object literal.');
    else if (own.includes(member)) asked.set(type.id, (asked.get(type.id) ?? new Map()).set(member, { key, option }));
    else names.report(option, lacks(names, type, member) + didYouMean(member, own));
  }
  return asked;
}

function lacks(names: Names, type: TypeDescriptor, member: string): string {
  for (let step: TypeDescriptor | undefined = type; step; step = names.types.get(step.base ?? "")?.[0]) {
    if (step.kind === "complex" && ownKeys(step).includes(member)) {
      return `${type.id} has "${member}" from its base. Rename ${step.id}.${member}.`;
    }
  }
  return `${type.id} has no member "${member}".`;
}

function withKeys(type: ComplexTypeDescriptor, keys: Keys): ComplexTypeDescriptor {
  const rekey = <T extends { name: string; key?: string }>(member: T): T => {
    const old = member.key ?? member.name;
    const key = keys.get(old)?.key ?? old;
    return key === old ? member : { ...member, key };
  };
  const inParticle = (particle: Particle): Particle => {
    if (particle.kind === "any") return particle;
    return particle.kind === "element"
      ? rekey(particle)
      : { ...particle, particles: particle.particles.map(inParticle) };
  };
  const { particle, attributes } = type;
  return {
    ...type,
    ...(particle && { particle: inParticle(particle) }),
    ...(attributes && { attributes: attributes.map(rekey) }),
  };
}
