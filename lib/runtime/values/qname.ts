import { isNcName } from "../xml/characters.js";
import { expandedName, parseExpandedName } from "../xml/names.js";
import type { Datatype, Resolver } from "./datatype.js";
import { quote, show } from "./messages.js";
import { isWritable } from "./strings.js";

/** `QName` and `NOTATION`. The length facets do not apply to them. */
export function qualifiedNameType(builtIn: string): Datatype {
  return {
    qualified: true,
    read(text, context) {
      const name = expand(text, context);
      if (name !== undefined) return name;
      const parts = text.split(":");
      const problem =
        parts.length === 2 && parts.every((part) => isNcName(part))
          ? `the prefix ${parts[0]} is not declared`
          : "expected a name such as prefix:local";
      context.report(`${quote(text)} is not a valid xs:${builtIn}: ${problem}.`);
      return undefined;
    },
    write(value, context) {
      const { namespace, local } = parseExpandedName(typeof value === "string" ? value : "");
      if (!isNcName(local)) {
        context.report(`${show(value)} is not a valid xs:${builtIn}: expected "{namespace}local", with no prefix.`);
        return undefined;
      }
      if (!namespace) return local;
      return isWritable(namespace, context) ? `${context.prefixFor(namespace)}:${local}` : undefined;
    },
    identity(text, context) {
      const name = expand(text, context);
      return name && `${builtIn}:${name}`;
    },
    fromJson: (json) => json,
  };
}

function expand(text: string, context: Resolver): string | undefined {
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const local = text.slice(colon + 1);
  if (!isNcName(local) || colon === 0 || prefix === "xmlns") return undefined;
  const namespace = context.resolve(prefix) ?? (prefix ? undefined : "");
  return namespace === undefined ? undefined : expandedName(namespace, local);
}
