import type { PrefixMap, SimpleTypeDescriptor } from "../../runtime/descriptors/schema.js";
import { builtInType } from "../../runtime/values/built-in-types.js";
import { compileSimpleType } from "../../runtime/values/compile-simple.js";
import type { ReadContext, SimpleCodec, SimpleValue } from "../../runtime/values/simple-codec.js";
import type { NamespaceScope } from "../../runtime/xml/events.js";
import { XML } from "../../runtime/xml/names.js";
import { primitiveOf } from "./built-ins.js";
import type { SimpleType } from "./components.js";
import { tokens } from "./syntax.js";

const codecs = new Map<string, SimpleCodec>();

function codecOf(atom: string): SimpleCodec {
  const codec = codecs.get(atom) ?? compileSimpleType(`xs:${atom}`, (id) => builtInType(id) as SimpleTypeDescriptor);
  codecs.set(atom, codec);
  return codec;
}

/** Whether a text in the schema can be read as a value of the type. The type's facets are not asked. */
export function isReadable(text: string, type: SimpleType, scope: NamespaceScope): boolean {
  const context: ReadContext = {
    report: () => {},
    identify: () => {},
    resolve: (prefix) => scope.resolve(prefix),
    hasUnparsedEntity: () => true,
  };
  const atoms = [...type.atoms];
  const isAtom = (item: string): boolean => atoms.some((atom) => codecOf(atom).read(item, context) !== undefined);
  if (type.variety !== "list" && isAtom(text)) return true;
  return type.variety !== "atomic" && tokens(text).every(isAtom);
}

/** The value of a text in a descriptor; undefined where the type, with its facets, refuses it. */
export function readLiteral(codec: SimpleCodec, text: string, namespaces: PrefixMap = {}): SimpleValue | undefined {
  const prefixes: PrefixMap = { "": "", xml: XML, ...namespaces };
  let refused = false;
  const value = codec.read(text, {
    report: () => {
      refused = true;
    },
    identify: () => {},
    hasUnparsedEntity: () => true,
    resolve: (prefix) => (Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined),
  });
  return refused ? undefined : value;
}

export function holdsQNames(type: SimpleType): boolean {
  return [...type.atoms].some((atom) => ["QName", "NOTATION"].includes(primitiveOf(atom)));
}

/**
 * Adds the prefixes that a text of QNames needs to `prefixes`. Returns the text, with another prefix wherever the
 * map already binds one differently, as it can for the values of one enumeration.
 */
export function bindPrefixes(text: string, scope: NamespaceScope, prefixes: Map<string, string>): string {
  return text.replace(/[^ \t\r\n]+/g, (item) => {
    const colon = item.indexOf(":");
    const written = colon < 0 ? "" : item.slice(0, colon);
    const namespace = scope.resolve(written);
    if (namespace === undefined) return item;
    let prefix = written;
    for (let count = 2; (prefixes.get(prefix) ?? namespace) !== namespace; count++)
      prefix = `${written || "ns"}${count}`;
    prefixes.set(prefix, namespace);
    return prefix === written ? item : `${prefix}:${item.slice(colon + 1)}`;
  });
}
