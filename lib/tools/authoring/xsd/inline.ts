import type { Bundle, DocumentElement } from "../../../compiler/bundle/bundle.js";
import { collectUsedNamespaces, targetNamespaceOf } from "../../../compiler/bundle/vocabulary.js";
import type { Diagnostics } from "../../../compiler/diagnostic.js";
import { printDocument } from "../../../compiler/publish/print-document.js";
import { XS } from "../../../runtime/xml/names.js";
import { isXs, type Markup } from "../builder/markup.js";
import { walk } from "../builder/names.js";
import { SchemaBuilder } from "../builder/schema-builder.js";
import { adoptNamespace, mergeSchema } from "./merge.js";

/** One schema for each namespace that the entries reach, with its includes merged and no locations left. */
export function inlineSchemas(bundle: Bundle, diagnostics: Diagnostics): Markup[] {
  const files = new Map(bundle.files.map(({ path, bytes }) => [path, bytes]));
  const merged = new Map<string, { schema: SchemaBuilder; parts: Set<DocumentElement> }>();
  const waiting = bundle.schemas.map((document) => ({ document, namespace: targetNamespaceOf(document) }));

  // The list grows as includes and imports are met.
  for (const { document, namespace } of waiting) {
    const known = merged.get(namespace);
    if (namespace === XS || known?.parts.has(document)) continue;
    let part = SchemaBuilder.parse(files.get(document.file) ?? printDocument(document, new Map()).join(""));
    part.root.children = part.root.children.filter((child) => !isXs(child, "include", "import"));
    if (part.targetNamespace !== namespace) part = adoptNamespace(part, namespace);
    const { schema, parts } = known ?? { schema: part, parts: new Set<DocumentElement>() };
    merged.set(namespace, { schema, parts: parts.add(document) });
    if (known) mergeSchema(schema.root, part.root);

    const imported = new Set<string>();
    for (const child of document.children.filter((child) => child.namespace === XS)) {
      if (child.local === "redefine" || child.local === "override") {
        const message = `A schema with xs:${child.local} cannot be inlined, as it needs the other file. Have the WSDL import the schemas.`;
        diagnostics.error("cannot-inline", message, child);
      }
      for (const target of bundle.targets.get(child) ?? []) {
        const own = child.local === "import" ? targetNamespaceOf(target) : namespace;
        imported.add(own);
        waiting.push({ document: target, namespace: own });
      }
    }
    // The compiler also finds a namespace that is used with no import. Other readers need one.
    const used = new Set<string>();
    collectUsedNamespaces(document, used);
    for (const other of used) {
      if (imported.has(other) || [XS, namespace, targetNamespaceOf(document)].includes(other)) continue;
      imported.add(other);
      waiting.push(...bundle.schemasFor(other).map((target) => ({ document: target, namespace: other })));
    }
    for (const other of imported) if (other !== namespace) schema.import(other);
  }
  // What is imported comes first, for readers that go through the document once.
  return dropRepeatedIds([...merged.values()].map(({ schema }) => schema.root).reverse());
}

/** An ID is unique in its document, and these were several. */
function dropRepeatedIds(schemas: Markup[]): Markup[] {
  const seen = new Set<string | undefined>();
  for (const schema of schemas) {
    walk(schema, ({ attributes }) =>
      seen.has(attributes.get("id")) ? attributes.delete("id") : seen.add(attributes.get("id")),
    );
  }
  return schemas;
}
