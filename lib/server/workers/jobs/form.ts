import type { Contract } from "../../../tools/contract.js";
import { type Synchronised, type SyncInput, synchronise } from "../../../tools/form/synchronise.js";
import { referencesIn, type Variables, withVariables } from "../../keep/references.js";

/** A text is checked only where all its references are known, and a secret's value never is. */
export function synchroniseRequest(
  contract: Contract,
  { variables = {}, ...input }: SyncInput & { variables?: Variables },
): Synchronised {
  return synchronise(contract, input, (text) => {
    const isKnown = referencesIn(text).every(({ name, secret }) => !secret && Object.hasOwn(variables, name));
    const filled = withVariables(text, variables);
    return isKnown && !filled.includes("${secret:") ? filled : undefined;
  });
}
