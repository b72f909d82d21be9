import { ts } from "ts-morph";
import { isNcName } from "../../../runtime/xml/characters.js";
import { claimName } from "../builder/names.js";
import { itemOf } from "./shapes.js";
import type { TypeScriptSource } from "./source.js";

export function capitalise(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

/** Names the schema's types. A name that is made up never takes one that the user declared. */
export class TypeNames {
  readonly #source: TypeScriptSource;
  readonly #taken = new Set<string>();
  readonly #declared = new Set<string>();

  constructor(source: TypeScriptSource) {
    this.#source = source;
    for (const statement of source.files.flatMap(({ statements }) => [...statements])) {
      const { name } = statement as { name?: ts.Identifier };
      if (name && !ts.isFunctionDeclaration(statement)) this.#declared.add(name.text.toLowerCase());
    }
  }

  declared(name: string): string {
    return isNcName(name) ? claimName(this.#taken, name) : this.madeUp(name);
  }

  madeUp(wish: string): string {
    const letters = capitalise(
      [...wish]
        .filter((letter) => isNcName(`_${letter}`))
        .slice(0, 80)
        .join(""),
    );
    const stem = isNcName(letters) ? letters : `Type${letters}`;
    let name = stem;
    for (let count = 1; this.#declared.has(name.toLowerCase()) || this.#taken.has(name.toLowerCase()); count++) {
      name = `${stem}Type${count > 1 ? count : ""}`;
    }
    return claimName(this.#taken, name);
  }

  /** `Page<Order>` is `PageOfOrder`, and a type with no name is named after its place. */
  of(type: ts.Type, place: string): string {
    const name = this.#spell(type, 0);
    return name && name === symbolOf(type)?.name ? this.declared(name) : this.madeUp(name || place);
  }

  #spell(type: ts.Type, depth: number): string {
    const { checker } = this.#source;
    if (depth > 3) return "";
    const item = itemOf(this.#source, type);
    if (item) return `ArrayOf${this.#spell(item, depth + 1)}`;
    const symbol = symbolOf(type);
    if (!symbol)
      return depth > 0 && !(type.flags & ts.TypeFlags.Object)
        ? capitalise(checker.typeToString(type).replace(/\W/g, ""))
        : "";
    const count = (type as ts.TypeReference).target?.typeParameters?.length ?? 0;
    const given = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : count > 0
        ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count)
        : [];
    return symbol.name + (given.length > 0 ? `Of${given.map((each) => this.#spell(each, depth + 1)).join("")}` : "");
  }
}

/** The symbol that names a type, if any does. */
export function symbolOf(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  return symbol?.name.startsWith("__") ? undefined : symbol;
}
