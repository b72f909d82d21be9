import { Problem } from "../problem.js";
import { type LimitSettings, setBy } from "./settings.js";

/** An element may take an array and an object, and the request has levels of its own around the message. */
export function jsonDepth({ depth }: Pick<LimitSettings, "depth">): number {
  return 2 * depth + 128;
}

/** Measures JSON piece by piece as it arrives, since `JSON.parse` cannot be stopped once it has the whole. */
export function jsonWatcher(limits: Pick<LimitSettings, "depth" | "jsonValues">): (piece: Uint8Array) => void {
  const maxDepth = jsonDepth(limits);
  const state = { depth: 0, values: 1, inString: false, escaped: false };
  return (piece) => {
    let { depth, values, inString, escaped } = state;
    for (let index = 0; index < piece.length && depth <= maxDepth; index++) {
      const byte = piece[index];
      if (escaped) escaped = false;
      else if (byte === 0x22) inString = !inString;
      else if (inString) escaped = byte === 0x5c;
      else if (byte === 0x2c) values++;
      else if (byte === 0x5d || byte === 0x7d) depth--;
      else if (byte === 0x5b || byte === 0x7b) {
        depth++;
        values++;
      }
    }
    Object.assign(state, { depth, values, inString, escaped });
    if (depth > maxDepth) {
      const detail = `The JSON nests deeper than the limit of ${maxDepth}, which is twice the elements' ${limits.depth} plus 128. Flatten it. ${setBy("depth")}`;
      throw new Problem(422, "limit-depth", detail);
    }
    if (limits.jsonValues > 0 && values > limits.jsonValues) {
      const detail = `The JSON passes the limit of ${limits.jsonValues.toLocaleString("en")} values. Send less at once, or send it as XML. ${setBy("jsonValues")}`;
      throw new Problem(413, "limit-values", detail);
    }
  };
}
