import { propertyKey } from "./text.js";

export interface Doc {
  /** Raw text: the printer escapes it. */
  readonly paragraphs: readonly string[];
  readonly source?: { readonly path: string; readonly line: number };
}

export interface Member {
  readonly key: string;
  readonly type: TypeNode;
  readonly optional: boolean;
  readonly doc?: Doc | undefined;
}

/** A name that a generated module, the runtime or TypeScript itself declares. */
export interface Reference {
  readonly kind: "reference";
  readonly name: string;
  /** The path of a generated module, `RUNTIME` or `GLOBAL`. */
  readonly from: string;
  readonly suffix?: string;
  readonly typeArguments?: readonly TypeNode[];
}

export type TypeNode =
  | Reference
  | { readonly kind: "keyword"; readonly text: string; readonly doc?: Doc }
  | { readonly kind: "union" | "intersection"; readonly parts: readonly TypeNode[] }
  | { readonly kind: "array"; readonly item: TypeNode }
  | { readonly kind: "object"; readonly members: readonly Member[] };

export const RUNTIME = "src/runtime/index.ts";
export const DESCRIPTORS_FOLDER = "src/descriptors";
export const GLOBAL = "";

/** A keyword, or a literal that is already quoted. */
export function keyword(text: string): TypeNode {
  return { kind: "keyword", text };
}

export const NEVER = keyword("never");

export function reference(from: string, name: string, ...typeArguments: TypeNode[]): Reference {
  return { kind: "reference", from, name, typeArguments };
}

export function arrayOf(item: TypeNode): TypeNode {
  return { kind: "array", item };
}

export function objectOf(members: readonly Member[]): TypeNode {
  return { kind: "object", members };
}

export function unionOf(types: readonly TypeNode[]): TypeNode {
  const distinct = new Map<string, TypeNode>();
  for (const part of types.flatMap((type) => (type.kind === "union" ? type.parts : type))) {
    const text = typeText(part, (name) => name.name);
    if (text !== "never" && !distinct.has(text)) distinct.set(text, part);
  }
  const parts = [...distinct.values()];
  return parts.length > 1 ? { kind: "union", parts } : (parts[0] ?? NEVER);
}

export function intersectionOf(parts: readonly TypeNode[]): TypeNode {
  return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? keyword("object"));
}

export function needsParentheses(child: TypeNode, parent: TypeNode, readonly = false): boolean {
  if (readonly && child.kind === "array") return parent.kind !== "union";
  return (child.kind === "union" || child.kind === "intersection") && child.kind !== parent.kind;
}

/** The type on one line, without its comments. */
export function typeText(type: TypeNode, nameOf: (reference: Reference) => string, readonly = false): string {
  const text = (child: TypeNode): string => typeText(child, nameOf, readonly);
  const operand = (child: TypeNode): string =>
    needsParentheses(child, type, readonly) ? `(${text(child)})` : text(child);
  switch (type.kind) {
    case "keyword":
      return type.text;
    case "reference": {
      const typeArguments = type.typeArguments?.length ? `<${type.typeArguments.map(text).join(", ")}>` : "";
      return nameOf(type) + typeArguments + (type.suffix ?? "");
    }
    case "array":
      return `${readonly ? "readonly " : ""}${operand(type.item)}[]`;
    case "object":
      return `{ ${type.members.map((member) => `${memberHead(member, readonly)} ${text(member.type)}`).join("; ")} }`;
    default:
      return type.parts.map(operand).join(type.kind === "union" ? " | " : " & ");
  }
}

export function memberHead({ key, optional }: Member, readonly: boolean): string {
  return `${readonly ? "readonly " : ""}${propertyKey(key)}${optional ? "?" : ""}:`;
}

export function hasComments(type: TypeNode): boolean {
  switch (type.kind) {
    case "keyword":
      return type.doc !== undefined;
    case "reference":
      return type.typeArguments?.some(hasComments) ?? false;
    case "array":
      return hasComments(type.item);
    case "object":
      return type.members.some((member) => member.doc !== undefined || hasComments(member.type));
    default:
      return type.parts.some(hasComments);
  }
}
