import CodeBlockWriter from "code-block-writer";
import { type Expression, expressionText } from "./expression.js";
import { commentPath, commentText } from "./text.js";
import {
  type Doc,
  hasComments,
  type Member,
  memberHead,
  needsParentheses,
  type Reference,
  type TypeNode,
  typeText,
} from "./type-node.js";

const WIDTH = 120;
const INDENT = 2;

const newWriter = (): CodeBlockWriter => new CodeBlockWriter({ indentNumberOfSpaces: INDENT });

/** Lays out statements, types, values and comments. */
export class Printer {
  readonly #nameOf: (reference: Reference) => string;
  #writer = newWriter();
  /** What precedes the writer's text. */
  #done = "";
  /** The current line, held back so that its length is known. */
  #line = "";
  #depth = 0;
  readonly #readonly: boolean;

  /** With `readonly`, so is every member and array. */
  constructor(nameOf: (reference: Reference) => string, readonly = false) {
    this.#nameOf = nameOf;
    this.#readonly = readonly;
  }

  write(code: string): this {
    this.#line += code;
    return this;
  }

  endLine(code = ""): this {
    const line = (this.#line + code).trimEnd();
    this.#writer.setIndentationLevel(this.#depth).write(line).newLine();
    this.#line = "";
    return this;
  }

  /** A whole line as it is. The writer looks at every character, which is slow for megabytes of one string. */
  dataLine(line: string): this {
    this.#done += `${this.#writer.toString()}${line}\n`;
    this.#writer = newWriter();
    return this;
  }

  indented(write: () => void): void {
    this.#depth++;
    write();
    this.#depth--;
  }

  doc(doc: Doc | undefined): this {
    if (!doc) return this;
    const lines: string[] = [];
    for (const paragraph of doc.paragraphs) {
      if (lines.length > 0) lines.push("");
      for (const line of paragraph.split("\n")) lines.push(commentText(line));
    }
    if (doc.source) lines.push(`@source ${commentPath(doc.source.path)}:${doc.source.line}`);
    const short = lines.length === 1 || (lines.length === 2 && doc.source) ? `/** ${lines.join(" ")} */` : undefined;
    if (short && (lines.length === 1 || this.#fits(short.length))) return this.endLine(short);
    this.endLine("/**");
    for (const line of lines) this.endLine(` * ${line}`);
    return this.endLine(" */");
  }

  expression(expression: Expression): this {
    if (typeof expression === "string" || this.#fits(expression.length)) return this.write(expressionText(expression));
    this.endLine(expression.open);
    this.#depth++;
    const isList = expression.open.endsWith("[") || /^(import|export) /.test(expression.open);
    const filled = isList && expression.items.every((item) => typeof item === "string");
    for (const item of expression.items) {
      if (this.#line && !(filled && this.#fits(item.length))) this.endLine();
      this.expression(item).write(", ");
    }
    if (this.#line) this.endLine();
    this.#depth--;
    return this.write(expression.close);
  }

  /** Writes a type and ends its statement. */
  typeStatement(head: string, type: TypeNode): this {
    this.write(`${head} `);
    if (type.kind !== "union") return this.type(type).endLine(";");
    if (this.#writeOnOneLine(type)) return this.endLine(";");
    this.#arms(type, ";");
    return this;
  }

  members(members: readonly Member[]): this {
    if (members.length === 0) return this.write("{}");
    this.endLine("{");
    this.#depth++;
    for (const member of members) this.doc(member.doc).typeStatement(memberHead(member, this.#readonly), member.type);
    this.#depth--;
    return this.write("}");
  }

  type(type: TypeNode): this {
    if (this.#writeOnOneLine(type)) return this;
    switch (type.kind) {
      case "keyword":
        return this.write(type.text);
      case "object":
        return this.members(type.members);
      case "array":
        return this.write(this.#readonly ? "readonly " : "")
          .#operand(type.item, type)
          .write("[]");
      case "union":
        return this.#arms(type, "");
      case "intersection":
        for (const [index, part] of type.parts.entries()) this.write(index > 0 ? " & " : "").#operand(part, type);
        return this;
      case "reference":
        this.write(this.#nameOf(type));
        if (!type.typeArguments?.length) return this.write(type.suffix ?? "");
        for (const [index, argument] of type.typeArguments.entries()) this.write(index > 0 ? ", " : "<").type(argument);
        return this.write(`>${type.suffix ?? ""}`);
    }
  }

  toString(): string {
    return this.#done + this.#writer.toString() + this.#line;
  }

  #arms(union: TypeNode & { readonly parts: readonly TypeNode[] }, end: string): this {
    this.endLine();
    this.#depth++;
    for (const [index, arm] of union.parts.entries()) {
      if (arm.kind === "keyword") this.doc(arm.doc);
      this.write("| ")
        .#operand(arm, union)
        .endLine(index === union.parts.length - 1 ? end : "");
    }
    this.#depth--;
    return this;
  }

  #operand(child: TypeNode, parent: TypeNode): this {
    return needsParentheses(child, parent, this.#readonly) ? this.write("(").type(child).write(")") : this.type(child);
  }

  #writeOnOneLine(type: TypeNode): boolean {
    if (hasComments(type)) return false;
    const text = typeText(type, this.#nameOf, this.#readonly);
    if (!this.#fits(text.length)) return false;
    this.write(text);
    return true;
  }

  #fits(length: number): boolean {
    return this.#depth * INDENT + this.#line.length + length < WIDTH;
  }
}
