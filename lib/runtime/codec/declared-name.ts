import { isNcName } from "../xml/characters.js";
import { XMLNS } from "../xml/names.js";
import { MAX_NAME_LENGTH } from "../xml/reading/name-table.js";
import { excerpt } from "../xml/reading/scanner.js";

/** It leaves room for a prefix. */
const LONGEST = MAX_NAME_LENGTH - 100;

/** Why no document can hold a name that a contract declares. The compiler only warns, since the rest may be of use. */
export function nameProblem(kind: "element" | "attribute", namespace: string, local: string): string | undefined {
  const problem = (reason: string): string =>
    `"${excerpt(local)}" ${reason}, so no document can hold this ${kind}. Rename it in the contract.`;
  if (local.length > LONGEST) return problem(`is longer than ${LONGEST} characters`);
  if (!isNcName(local)) return problem("is not an XML name");
  const isReserved = namespace === XMLNS || (kind === "attribute" && namespace === "" && local === "xmlns");
  return isReserved ? problem("is reserved for namespace declarations") : undefined;
}
