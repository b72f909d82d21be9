import { ts } from "ts-morph";
import type { Primitive } from "./facets.js";
import type { TypeScriptSource } from "./source.js";

const { TypeFlags: Flags } = ts;

/** A type without its `null` and `undefined`. */
export interface Arms {
  readonly arms: readonly ts.Type[];
  readonly nullable: boolean;
  readonly optional: boolean;
}

export function armsOf(type: ts.Type): Arms {
  const all = type.isUnion() ? type.types : [type];
  return {
    arms: all.filter(({ flags }) => !(flags & (Flags.Null | Flags.Undefined | Flags.Void | Flags.Never))),
    nullable: all.some(({ flags }) => flags & Flags.Null),
    optional: all.some(({ flags }) => flags & (Flags.Undefined | Flags.Void)),
  };
}

/** The name of a type that TypeScript itself declares, such as `Map`. */
export function standardName(source: TypeScriptSource, type: ts.Type): string | undefined {
  const symbol = type.getSymbol();
  const isNamed = symbol && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
  return isNamed && symbol.declarations?.some((node) => source.isStandard(node)) ? symbol.name : undefined;
}

export function itemOf({ checker }: TypeScriptSource, type: ts.Type | undefined): ts.Type | undefined {
  return type && checker.isArrayType(type) ? checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
}

export function primitiveOf(source: TypeScriptSource, type: ts.Type): Primitive | undefined {
  // A brand, as in `string & { __brand: "Sku" }`, has no part in the value.
  if (type.isIntersection()) return type.types.map((part) => primitiveOf(source, part)).find(Boolean);
  if (type.flags & (Flags.String | Flags.StringLiteral)) return "string";
  if (type.flags & (Flags.Number | Flags.NumberLiteral)) return "number";
  if (type.flags & Flags.BigIntLike) return "bigint";
  if (type.flags & Flags.BooleanLike) return "boolean";
  const name = standardName(source, type);
  return name === "Uint8Array" || name === "Date" ? name : undefined;
}

export function literalOf(type: ts.Type): string | number | undefined {
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? `${value.negative ? "-" : ""}${value.base10Value}` : value;
}

/** Why a type that is no primitive cannot be a complex type either, and what to do. */
export function obstacleOf(source: TypeScriptSource, type: ts.Type): string | undefined {
  const { checker } = source;
  if (type.flags & Flags.Any && checker.typeToString(type) === "Buffer") return "Use Uint8Array.";
  if (type.flags & Flags.Any && type !== checker.getAnyType())
    return "It cannot be resolved: declare it, or add the file that it is imported from.";
  if (type.flags & (Flags.Any | Flags.Unknown | Flags.NonPrimitive)) return "Say which type it is.";
  if (type.flags & Flags.StringLike) return "Use string, with a @pattern.";
  if (type.flags & Flags.TypeParameter) return "Put a concrete type in place of the type parameter.";
  if (type.isIntersection()) return type.types.map((part) => obstacleOf(source, part)).find(Boolean);
  if (!(type.flags & Flags.Object)) return "Use a string, number, bigint, boolean, Uint8Array or object type.";
  if (checker.isTupleType(type)) return "Use an array, or an object with a member for each position.";
  if (checker.isArrayType(type)) return "An array must be the whole type of a member: put it in an object of its own.";
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return "A message holds data, not functions: remove it.";
  const name = standardName(source, type) ?? "";
  if (/Map$/.test(name) || (!name && checker.getIndexInfosOfType(type).length > 0))
    return "XSD needs each member's name: list them, or use an array of { key, value } objects.";
  if (/Set$/.test(name)) return "Use an array.";
  if (/Array|DataView/.test(name)) return "Use Uint8Array, or an array of numbers.";
  return name ? "Use a plain object type that holds its data." : undefined;
}

/** The type aliases that a type node leads through, outermost first. The checker forgets those of primitives. */
export function aliasesOf(
  source: TypeScriptSource,
  start: ts.Node | undefined,
): (ts.TypeAliasDeclaration | ts.EnumDeclaration)[] {
  const found: (ts.TypeAliasDeclaration | ts.EnumDeclaration)[] = [];
  for (let node = start; node; ) {
    const current: ts.Node = node;
    node = undefined;
    if (ts.isParenthesizedTypeNode(current)) node = current.type;
    else if (ts.isTypeOperatorNode(current) && current.operator === ts.SyntaxKind.ReadonlyKeyword) node = current.type;
    else if (ts.isArrayTypeNode(current)) node = current.elementType;
    else if (ts.isUnionTypeNode(current)) {
      const others = current.types.filter((arm) => !/^(null|undefined)$/.test(arm.getText()));
      if (others.length === 1) [node] = others;
    } else if (ts.isTypeReferenceNode(current)) {
      const symbol = source.resolve(source.checker.getSymbolAtLocation(current.typeName));
      const declaration = symbol?.declarations?.find(
        (each) => ts.isTypeAliasDeclaration(each) || ts.isEnumDeclaration(each),
      );
      if (/^(Array|ReadonlyArray|Promise|NonNullable|Readonly)$/.test(symbol?.name ?? ""))
        node = current.typeArguments?.[0];
      else if (declaration && !source.isStandard(declaration) && !found.includes(declaration)) {
        source.use(symbol);
        if (ts.isEnumDeclaration(declaration)) return [...found, declaration];
        // `Nullable<Sku>` is of use for its argument.
        if (declaration.typeParameters)
          node = current.typeArguments?.length === 1 ? current.typeArguments[0] : undefined;
        else {
          found.push(declaration);
          node = declaration.type;
        }
      }
    }
  }
  return found;
}
