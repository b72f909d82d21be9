import { type CharacterClass, classSource } from "../../../runtime/values/pattern/character-class.js";
import { findIllegalCharacter } from "../../../runtime/xml/characters.js";

const FAMILIES = [
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "1234567890",
  "abcdefghijklmnopqrstuvwxyz",
  "-._+/:,;=@#*()!?$%^~|[]{}\\`'\"&<>",
  " \t\n\r",
];
const MAX_RARE = 8;
const LAST_CODE_POINT = 0x10ffff;

const known = new WeakMap<CharacterClass, string[][]>();

/** Some members of a class, by family, the most readable family first. None for a class that XML cannot hold. */
export function familiesOf(characters: CharacterClass): string[][] {
  let families = known.get(characters);
  if (!families) {
    const member = new RegExp(`^${classSource(characters)}$`, "u");
    families = FAMILIES.map((family) => [...family].filter((character) => member.test(character)));
    if (families.every((family) => family.length === 0)) families = [rareMembers(characters, member)];
    families = families.filter((family) => family.length > 0);
    known.set(characters, families);
  }
  return families;
}

function rareMembers({ ranges, categories, negated }: CharacterClass, member: RegExp): string[] {
  const found: string[] = [];
  for (const [first, last] of categories || negated
    ? [[0xa0, LAST_CODE_POINT] as const, [0x7f, 0x9f] as const]
    : ranges) {
    for (let code = first; code <= last && found.length < MAX_RARE; code++) {
      const character = String.fromCodePoint(code);
      if (member.test(character) && findIllegalCharacter(character) < 0) found.push(character);
    }
  }
  return found;
}
