import type { Diagnostics } from "../diagnostic.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE } from "./built-ins.js";
import type { SimpleType, TypeDefinition } from "./components.js";
import { dependenciesOf } from "./inheritance.js";

/** XSD allows no list of lists at all. A few are tolerated, but every tool follows items by recursion. */
const MAX_NESTED_LISTS = 256;
/** Unions that name the next one twice double with each step. */
const MAX_MEMBERS = 10_000;
/** A union tries its members again to explain a refusal, so the work multiplies with each level. */
const MAX_NESTED_UNIONS = 12;

interface Size {
  readonly lists: number;
  readonly members: number;
  readonly unions: number;
}

/** Puts the ur-type in the place of a complex type's base, or of those parts of a simple type that `isCut`. */
export function cutDerivation(type: TypeDefinition, isCut: (part: SimpleType) => boolean): void {
  if (type.kind === "complex") {
    type.base = ANY_TYPE;
    type.derivationMethod = "restriction";
    return;
  }
  const cut = (part: SimpleType): SimpleType => (isCut(part) ? ANY_SIMPLE_TYPE : part);
  type.base &&= cut(type.base);
  type.itemType &&= cut(type.itemType);
  type.memberTypes &&= type.memberTypes.map(cut);
}

/** Cuts each simple type that is past a limit from what it is made of. Only the first of a chain is reported. */
export function limitDerivations(baseFirst: readonly TypeDefinition[], diagnostics: Diagnostics): void {
  const sizes = new Map<TypeDefinition, Size>();
  for (const type of baseFirst) {
    if (type.kind !== "simple") continue;
    const parts = dependenciesOf(type).flatMap((part) => sizes.get(part) ?? []);
    const own = type.memberTypes?.length ?? 0;
    const size = {
      lists: parts.reduce((most, { lists }) => Math.max(most, lists), 0) + (type.itemType ? 1 : 0),
      members: parts.reduce((sum, { members }) => sum + members, own),
      unions: parts.reduce((most, { unions }) => Math.max(most, unions), 0) + Math.sign(own),
    };
    sizes.set(type, size);
    const problem = excessOf(size);
    if (!problem) continue;
    cutDerivation(type, () => true);
    const subject = type.name === undefined ? "This type" : `The type "${type.name}"`;
    if (!parts.some(excessOf)) diagnostics.error("limit-derivation", `${subject} ${problem}`, type.source);
  }
}

function excessOf({ lists, members, unions }: Size): string | undefined {
  if (lists > MAX_NESTED_LISTS) return `nests lists more than ${MAX_NESTED_LISTS} deep. Give it an atomic item type.`;
  if (unions > MAX_NESTED_UNIONS)
    return `nests unions more than ${MAX_NESTED_UNIONS} deep. List their members in one union.`;
  if (members <= MAX_MEMBERS) return undefined;
  return `has more than ${MAX_MEMBERS} member types once its unions are expanded. Name each member once.`;
}
