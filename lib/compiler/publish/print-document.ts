import type { DocumentPiece } from "../../runtime/descriptors/documents.js";
import { escapeAttribute, escapeText } from "../../runtime/xml/characters.js";
import type { NamespaceScope } from "../../runtime/xml/events.js";
import { parseExpandedName, XML } from "../../runtime/xml/names.js";
import { ROOT_SCOPE } from "../../runtime/xml/scope.js";
import type { DocumentElement } from "../bundle/bundle.js";

export interface Edit {
  /** `undefined` removes one. */
  readonly attributes?: Readonly<Record<string, DocumentPiece | undefined>>;
  /** In place of the content. */
  readonly text?: DocumentPiece;
  /** Markup after the content. */
  readonly append?: readonly DocumentPiece[];
}

/** An element with edits is printed once for each. Comments and entities are gone, and the encoding is UTF-8. */
export function printDocument(
  root: DocumentElement,
  edits: ReadonlyMap<DocumentElement, readonly Edit[]>,
): DocumentPiece[] {
  const pieces: DocumentPiece[] = [];
  let text = '<?xml version="1.0" encoding="UTF-8"?>\n';
  const write = (piece: DocumentPiece): void => {
    if (typeof piece !== "string") pieces.push(text, piece);
    text = typeof piece === "string" ? text + piece : "";
  };

  function print(element: DocumentElement, outer: NamespaceScope, edit: Edit): void {
    const { scope, namespace, local, content } = element;
    const name = scope.resolve("") === namespace ? local : qualified(scope, namespace, local);
    write(`<${name}`);
    for (const [prefix, uri] of scope === outer ? [] : scope.declared) {
      write(` xmlns${prefix && `:${prefix}`}="${escapeAttribute(uri)}"`);
    }
    const changed = Object.entries(edit.attributes ?? {});
    for (const [key, value] of new Map([...element.attributes, ...changed])) {
      if (value === undefined) continue;
      const attribute = parseExpandedName(key);
      write(` ${qualified(scope, attribute.namespace, attribute.local)}="`);
      write(typeof value === "string" ? escapeAttribute(value) : value);
      write('"');
    }
    const isEmpty = content.length === 0 && !edit.text && !edit.append;
    write(isEmpty ? "/>" : ">");
    for (const child of edit.text ? [] : content) {
      if (typeof child === "string") write(escapeText(child));
      else for (const own of edits.get(child) ?? [{}]) print(child, scope, own);
    }
    for (const piece of edit.text ? [edit.text] : (edit.append ?? [])) write(piece);
    if (!isEmpty) write(`</${name}>`);
  }

  print(root, ROOT_SCOPE, edits.get(root)?.[0] ?? {});
  return [...pieces, `${text}\n`];
}

function qualified(scope: NamespaceScope, namespace: string, local: string): string {
  if (namespace === XML) return `xml:${local}`;
  for (let link: NamespaceScope | undefined = scope; link && namespace; link = link.parent) {
    for (const prefix of link.declared.keys()) {
      if (prefix && scope.resolve(prefix) === namespace) return `${prefix}:${local}`;
    }
  }
  return local;
}
