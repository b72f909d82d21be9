import { escapeAttribute } from "../xml/characters.js";

/** Renames namespaces in a document's declarations, and nowhere else. */
export function remapNamespaces(xml: string, renames: Iterable<readonly [string, string]>): string {
  const escaped = new Map(Array.from(renames, ([from, to]) => [escapeAttribute(from), escapeAttribute(to)]));
  if (escaped.size === 0) return xml;
  const rename = (attribute: string, name: string, quoted: string): string => {
    const namespace = /^xmlns(:|$)/.test(name) ? escaped.get(quoted.slice(1, -1)) : undefined;
    return namespace === undefined ? attribute : ` ${name}="${namespace}"`;
  };
  // An unclosed section runs to the end, so that malformed text is passed over once only.
  const markup = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*/g;
  return xml.replace(markup, (tag) =>
    tag[1] === "!" || !tag.includes("xmlns") ? tag : tag.replace(/\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g, rename),
  );
}
