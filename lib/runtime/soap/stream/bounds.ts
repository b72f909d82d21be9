import type { Reading } from "../../codec/decode/reading.js";
import type { Issue } from "../../errors.js";

/** How many warnings a stream keeps, and how many unknown elements between its items. */
export const MAX_KEPT = 1000;
/** IDs and keys are remembered for so many characters of a reply. */
const WINDOW = 4_000_000;

/** Keeps what a decoder remembers of a whole document from growing with it, and says what that has cost. */
export class Bounds {
  #windowStart = 0;
  #omitted = 0;
  #hasForgotten = false;

  /** `depth` is that of the items' parent: the constraints of elements inside it are left alone. */
  enforce(reading: Reading, length: number, depth: number): void {
    this.#omitted += reading.issues.splice(MAX_KEPT).length;
    if (length - this.#windowStart < WINDOW) return;
    this.#windowStart = length;
    const { ids, references } = reading;
    this.#hasForgotten ||= ids.size + references.length > 0;
    ids.clear();
    for (const scope of reading.identity?.scopes ?? []) {
      if (scope.depth > depth) continue;
      this.#hasForgotten ||= scope.own.size + scope.inherited.size + scope.references.length > 0;
      scope.own.clear();
      scope.inherited.clear();
    }
    this.dropReferences(reading, depth);
  }

  /** Once targets have been forgotten, a reference cannot be called dangling. */
  dropReferences({ references, identity }: Reading, depth: number): void {
    if (!this.#hasForgotten) return;
    references.length = 0;
    for (const scope of identity?.scopes ?? []) if (scope.depth <= depth) scope.references.length = 0;
  }

  notices(): Issue[] {
    const messages = [
      this.#omitted > 0 &&
        `${this.#omitted} further warnings were left out. A stream keeps ${MAX_KEPT}, and as many unknown elements between its items.`,
      this.#hasForgotten &&
        `The reply is too long to remember its IDs and keys: duplicates were looked for in each ${WINDOW} characters, and references across items were not checked.`,
    ];
    return messages.filter((message) => typeof message === "string").map((message) => ({ path: "/", message }));
  }
}
