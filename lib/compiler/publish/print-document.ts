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

interface Tags {
  /** Without its attributes and `>`. */
  readonly start: string;
  readonly end: string;
}

const UNEDITED: readonly Edit[] = [{}];

/** An element with edits is printed once for each. Comments and entities are gone, and the encoding is UTF-8. */
export function printDocument(
  root: DocumentElement,
  edits: ReadonlyMap<DocumentElement, readonly Edit[]>,
): DocumentPiece[] {
  const pieces: DocumentPiece[] = [];
  const parts = ['<?xml version="1.0" encoding="UTF-8"?>\n'];
  const write = (piece: DocumentPiece): void => {
    if (typeof piece === "string") parts.push(piece);
    else pieces.push(parts.splice(0).join(""), piece);
  };
  const tagsOf = tagCache();

  function print(element: DocumentElement, outer: NamespaceScope, edit: Edit): void {
    const { scope, content } = element;
    const { start, end } = tagsOf(element);
    parts.push(start);
    if (scope !== outer) {
      for (const [prefix, uri] of scope.declared)
        parts.push(` xmlns${prefix && `:${prefix}`}="${escapeAttribute(uri)}"`);
    }
    const changed = edit.attributes && new Map([...element.attributes, ...Object.entries(edit.attributes)]);
    for (const [key, value] of changed ?? element.attributes) {
      if (value === undefined) continue;
      parts.push(" ", key.startsWith("{") ? attributeName(scope, key) : key, '="');
      write(typeof value === "string" ? escapeAttribute(value) : value);
      parts.push('"');
    }
    const isEmpty = content.length === 0 && !edit.text && !edit.append;
    parts.push(isEmpty ? "/>" : ">");
    if (isEmpty) return;
    if (edit.text) write(edit.text);
    else {
      for (const child of content) {
        if (typeof child === "string") parts.push(escapeText(child));
        else for (const own of edits.get(child) ?? UNEDITED) print(child, scope, own);
      }
      edit.append?.forEach(write);
    }
    parts.push(end);
  }

  print(root, ROOT_SCOPE, edits.get(root)?.[0] ?? {});
  return [...pieces, `${parts.join("")}\n`];
}

/** A document has few names, and many elements of each. */
function tagCache(): (element: DocumentElement) => Tags {
  const byLocal = new Map<string, Tags & Pick<DocumentElement, "scope" | "namespace">>();
  return ({ scope, namespace, local }) => {
    const known = byLocal.get(local);
    if (known?.scope === scope && known.namespace === namespace) return known;
    const name = scope.resolve("") === namespace ? local : qualified(scope, namespace, local);
    const tags = { scope, namespace, start: `<${name}`, end: `</${name}>` };
    byLocal.set(local, tags);
    return tags;
  };
}

function attributeName(scope: NamespaceScope, expanded: string): string {
  const { namespace, local } = parseExpandedName(expanded);
  return qualified(scope, namespace, local);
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
