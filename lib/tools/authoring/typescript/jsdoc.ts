import { ts } from "ts-morph";
import type { SourceLocation } from "../../../runtime/descriptors/schema.js";
import { findIllegalCharacter } from "../../../runtime/xml/characters.js";
import type { TypeScriptSource } from "./source.js";

export interface Tag {
  readonly name: string;
  readonly value: string;
  readonly place: SourceLocation;
}

export interface Comment {
  readonly documentation: string | undefined;
  readonly tags: readonly Tag[];
}

/** The compiler overlooks a comment that shares its line with what is before it and with the node. */
function rangeOf(node: ts.Node): ts.CommentRange | undefined {
  const { text } = node.getSourceFile();
  const inline = ts
    .getTrailingCommentRanges(text, node.pos)
    ?.filter(({ end }) => !/[\r\n]/.test(text.slice(end, node.getStart())));
  return [...(inline ?? []), ...(ts.getLeadingCommentRanges(text, node.pos) ?? [])].findLast(({ pos }) =>
    text.startsWith("/**", pos),
  );
}

/** Read from the text, since the compiler's parser would take a pattern's braces and backticks for markup. */
export function commentOf(source: TypeScriptSource, node: ts.Node | undefined): Comment {
  const doc = node && rangeOf(node);
  if (!node || !doc) return { documentation: undefined, tags: [] };
  const text = node.getSourceFile().text.slice(doc.pos + 3, doc.end - 2);
  const starts = [...text.matchAll(/(?<=^|\s|^[ \t]*\*)@([a-zA-Z]+)(?=[\s{]|$)/gm)];
  if (findIllegalCharacter(text) >= 0) {
    source.error("no-xsd-form", "This comment has a control character, which XML cannot hold. Remove it.", node);
    return { documentation: undefined, tags: [] };
  }
  const clean = (piece: string): string => piece.replace(/(?:\r\n?|\n)[ \t]*(?:\* ?)?/g, "\n").trim();
  const tags = starts.map(({ 0: whole, 1: name = "", index }, position) => ({
    name,
    value: clean(text.slice(index + whole.length, starts[position + 1]?.index)),
    place: source.placeOf(node, doc.pos + 3 + index),
  }));
  const deprecated = tags.filter(({ name }) => name === "deprecated").map(({ value }) => `Deprecated. ${value}`.trim());
  const documentation = [clean(text.slice(0, starts[0]?.index)), ...deprecated].filter(Boolean).join("\n\n");
  return { documentation: documentation || undefined, tags };
}

/** The last one wins. */
export function tagOf(tags: readonly Tag[], ...names: readonly string[]): Tag | undefined {
  return tags.findLast(({ name }) => names.includes(name));
}
