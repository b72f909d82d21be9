import type { Content, Group } from "./expand.js";

function isOnce({ min, max }: Content): boolean {
  return min === 1 && max === 1;
}

function matchesOnlyEmpty(content: Content): boolean {
  return content.kind === "sequence" && content.members.length === 0;
}

/** The member, occurring as often as it does in the group's repetitions, where one range can say that. */
function merge(group: Group, member: Content): Content | undefined {
  const min = group.min * member.min;
  const max = group.max * member.max;
  // The counts that k repetitions allow and those of k + 1 lie furthest apart at the smallest k.
  const gapless = group.min === group.max || min + member.min <= (group.min === 0 ? 0 : group.min * member.max) + 1;
  if (!gapless || !Number.isSafeInteger(min)) return undefined;
  const documentation =
    member.documentation ??
    (member.kind === "leaf" && member.term.kind === "element" ? undefined : group.documentation);
  return { ...member, min, max: Number.isSafeInteger(max) ? max : Infinity, documentation };
}

function around(group: Group, member: Content): Content {
  const sequence: Group = { ...group, kind: "sequence", members: [member] };
  const merged = merge(sequence, member);
  if (merged || group.min > 0 || group.max === 1) return merged ?? sequence;
  // Often the only gap is the one after zero, and an optional sequence can stand for that.
  const fromOne = merge({ ...sequence, min: 1 }, member);
  return fromOne ? { ...sequence, max: 1, members: [fromOne] } : sequence;
}

/** A choice of one branch counts only where it repeats, so this waits until no lone sequence can make it repeat. */
function withoutIdleChoice(content: Content): Content {
  if (content.kind !== "choice" || content.max > 1 || content.substitutionGroup) return content;
  const [only, second] = content.members;
  return only && !second ? around(content, only) : content;
}

function splice(kind: Group["kind"], members: readonly Content[]): Content[] {
  return members
    .map(withoutIdleChoice)
    .flatMap((member) =>
      member.kind === kind && isOnce(member) && !member.substitutionGroup ? member.members : member,
    );
}

function simplifyNested(content: Content): Content {
  if (content.kind === "leaf" || content.substitutionGroup) return content;
  const all = content.members.map(simplifyNested);
  const members = all.filter((member) => !matchesOnlyEmpty(member));
  const min = content.kind === "choice" && members.length < all.length ? 0 : content.min;
  const [only, second] = members;
  // A choice of nothing that must be made matches nothing, and has to stay.
  if (!only && (content.kind !== "choice" || min === 0))
    return { ...content, kind: "sequence", members, min: 1, max: 1 };
  if (only && !second && (content.kind === "sequence" || (content.kind === "choice" && only.kind === "choice"))) {
    return around({ ...content, min }, only);
  }
  return { ...content, min, members: splice(content.kind, members) };
}

/** Takes out the nesting that says nothing. The result matches just the same children. */
export function simplify(content: Content): Content {
  return withoutIdleChoice(simplifyNested(content));
}
