import { allows } from "../../runtime/codec/model/term.js";
import { describeWildcard } from "../../runtime/codec/wording.js";
import type { Wildcard } from "../../runtime/descriptors/schema.js";
import { answer, type Difference, NARROWS, WIDENS } from "./finding.js";

const STRICTNESS = ["skip", "lax", "strict"];

export function compareWildcards(old: Wildcard, next: Wildcard, what: "elements" | "attributes"): Difference[] {
  // A space is no namespace's name, so it stands for all that neither mentions.
  const namespaces = [" ", ...[old, next].flatMap(({ only, not }) => only ?? not ?? [])];
  const lost = namespaces.some((namespace) => allows(old, namespace) && !allows(next, namespace));
  const gained = namespaces.some((namespace) => !allows(old, namespace) && allows(next, namespace));
  const differences: Difference[] = [];
  if (lost || gained) {
    const message = `The wildcard took ${what} ${describeWildcard(old)}, and now takes them ${describeWildcard(next)}.`;
    differences.push({ kind: "wildcard", message, narrows: answer(lost), widens: answer(gained) });
  }
  const stricter = STRICTNESS.indexOf(next.processContents) - STRICTNESS.indexOf(old.processContents);
  if (stricter !== 0) {
    const message = `The wildcard's processContents changed from ${old.processContents} to ${next.processContents}.`;
    differences.push({ kind: "wildcard", message, ...(stricter > 0 ? NARROWS : WIDENS) });
  }
  return differences;
}
