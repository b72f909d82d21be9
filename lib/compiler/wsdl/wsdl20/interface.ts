import { expandedName, type QName, resolveQName } from "../../../runtime/xml/names.js";
import type { DocumentElement } from "../../bundle/bundle.js";
import { type Definitions, localPart } from "../definitions.js";
import { nameOf, suggestion, tokensOf } from "../syntax.js";

/** An operation or fault, with the name of the interface that declares it. */
export interface Member {
  readonly element: DocumentElement;
  readonly owner: QName;
}

/** The operations or faults of an interface, then those of all that it extends. */
export function membersOf(start: DocumentElement, kind: "operation" | "fault", definitions: Definitions): Member[] {
  const reached = new Set([start]);
  for (const current of reached) {
    for (const written of tokensOf(current, "extends")) {
      const base = definitions.find(written, current, "interface");
      if (base === start) {
        const message = `The interface "${nameOf(start)}" extends itself, which adds nothing. Break the cycle.`;
        definitions.diagnostics.warning("circular-interface", message, current);
      }
      if (base) reached.add(base);
    }
  }
  const members = new Map<string, Member>();
  for (const declaring of reached) {
    const owner = definitions.qualifiedName(declaring);
    for (const element of definitions.named(declaring, kind)) {
      // The specification makes members of one name equivalent, and so one.
      const name = expandedName(owner.namespace, nameOf(element));
      if (!members.has(name)) members.set(name, { element, owner });
    }
  }
  return [...members.values()];
}

/** Follows a `ref` among an interface's members. The namespace decides only between namesakes. */
export function findMember(
  user: DocumentElement,
  members: readonly Member[],
  kind: "operation" | "fault",
  definitions: Definitions,
): Member | undefined {
  const written = definitions.required(user, "ref");
  if (written === undefined) return undefined;
  const local = localPart(written);
  const namespace = resolveQName(written, user.scope)?.namespace;
  const namesakes = members.filter(({ element }) => nameOf(element) === local);
  const member = namesakes.find(({ owner }) => owner.namespace === namespace) ?? namesakes[0];
  if (!member) {
    const names = members.map(({ element }) => nameOf(element));
    const remedy = suggestion(local, names, "Declare it there, or remove this reference.");
    definitions.diagnostics.error(`unknown-${kind}`, `The interface has no ${kind} "${written}". ${remedy}`, user);
  }
  return member;
}
