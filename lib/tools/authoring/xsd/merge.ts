import { resolveQName } from "../../../runtime/xml/names.js";
import { declarationName, declarationsOf, isMarkup, isXs, localOf, type Markup } from "../builder/markup.js";
import { Prefixes, QNAME_ATTRIBUTES, walk } from "../builder/names.js";
import { KINDS, SchemaBuilder } from "../builder/schema-builder.js";

/** Which of the words of `blockDefault` and `finalDefault` each kind of definition takes. */
const DERIVATIONS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  block: { element: /#all|extension|restriction|substitution/g, complexType: /#all|extension|restriction/g },
  final: {
    element: /#all|extension|restriction/g,
    complexType: /#all|extension|restriction/g,
    simpleType: /#all|restriction|list|union/g,
  },
};

/** An included schema with no target namespace takes that of its includer, and so do its references. */
export function adoptNamespace(schema: SchemaBuilder, namespace: string): SchemaBuilder {
  const prefix = new Prefixes(schema.root).of(namespace, "tns");
  schema.root.attributes.set("targetNamespace", namespace);
  walk(schema.root, ({ attributes }, scope) => {
    const adopt = (text: string): string => {
      const name = resolveQName(text, scope);
      return name?.namespace === schema.targetNamespace ? `${prefix}:${name.local}` : text;
    };
    for (const name of QNAME_ATTRIBUTES) {
      const value = attributes.get(name);
      if (value) attributes.set(name, value.replace(/\S+/g, adopt));
    }
  });
  return SchemaBuilder.parse(schema.toString());
}

/** Moves the content of `part` to `schema`, spelling out what it took from a root that differs. */
export function mergeSchema(schema: Markup, part: Markup): void {
  const present = new Map([["", ""], ...declarationsOf(schema)]);
  const differing = [...new Map([["", ""], ...declarationsOf(part)])].filter(([prefix, namespace]) => {
    if (!present.has(prefix)) schema.attributes.set(declarationName(prefix), namespace);
    return (present.get(prefix) ?? namespace) !== namespace;
  });
  const keyOf = (element: Markup): string => `${localOf(element)} ${element.attributes.get("name")}`;
  const defined = new Set(schema.children.filter(isMarkup).map(keyOf));
  const defaultOf = (name: string, absent: string): string | undefined => {
    const [own, other] = [part, schema].map(({ attributes }) => attributes.get(name)?.trim() ?? absent);
    return own === other ? undefined : own;
  };

  for (const child of part.children) {
    // Of two definitions with one name the compiler takes one, and other readers refuse both.
    if (isMarkup(child) && isXs(child, ...KINDS) && defined.has(keyOf(child))) continue;
    schema.children.push(child);
    if (!isMarkup(child)) continue;
    for (const [prefix, namespace] of differing) supply(child, declarationName(prefix), namespace);
    walk(child, (element) => {
      if (!element.attributes.has("name")) return;
      const local = localOf(element);
      if (element !== child && isXs(element, "element", "attribute")) {
        supply(element, "form", defaultOf(`${local}FormDefault`, "unqualified"));
      }
      for (const name of element === child ? ["block", "final"] : ["block"]) {
        const words = DERIVATIONS[name]?.[local];
        const value = defaultOf(`${name}Default`, "");
        if (words && value !== undefined) supply(element, name, (value.match(words) ?? []).join(" "));
      }
    });
  }
}

function supply({ attributes }: Markup, name: string, value: string | undefined): void {
  if (value !== undefined && !attributes.has(name)) attributes.set(name, value);
}
