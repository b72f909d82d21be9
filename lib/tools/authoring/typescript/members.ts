import { ts } from "ts-morph";
import { isNcName } from "../../../runtime/xml/characters.js";
import type { AttributeUse, Occurs, Particle, SimpleTypeSpec } from "../builder/model.js";
import { constrains } from "./facets.js";
import { commentOf, type Tag, tagOf } from "./jsdoc.js";
import { aliasesOf, armsOf, itemOf, obstacleOf, primitiveOf } from "./shapes.js";
import type { SimpleTypes } from "./simple-types.js";
import type { TypeScriptSource } from "./source.js";
import { capitalise } from "./type-names.js";

/** A property, a parameter or a result. */
export interface Member {
  readonly name: string;
  readonly type: ts.Type;
  /** Where its errors are told. */
  readonly node: ts.Node;
  readonly typeNode: ts.TypeNode | undefined;
  readonly documentation: string | undefined;
  readonly tags: readonly Tag[];
}

export interface MemberContext {
  readonly source: TypeScriptSource;
  readonly simpleTypes: SimpleTypes;
  /** The name of the complex type for these objects. */
  complexType(type: ts.Type, place: string, node: ts.Node): string;
  /** Is told of each array that must have an item only because it is required. */
  requiredArray(member: Member): void;
}

export function memberOf(source: TypeScriptSource, symbol: ts.Symbol, fallback: ts.Node): Member {
  const declaration = source.declarationOf(symbol);
  return {
    name: symbol.name,
    type: source.checker.getTypeOfSymbol(symbol),
    node: declaration ?? fallback,
    typeNode: (declaration as ts.PropertySignature | undefined)?.type,
    ...commentOf(source, declaration),
  };
}

/** Undefined where the member has no XSD form, which is reported, or can have no value. */
export function writeMember(
  context: MemberContext,
  member: Member,
  owner: string,
): Particle | AttributeUse | undefined {
  const { source } = context;
  const { name, node, documentation } = member;
  const refuse = (type: ts.Type, remedy: string): undefined =>
    source.error("no-xsd-form", `${name}: ${source.checker.typeToString(type)} has no XSD form. ${remedy}`, node);
  const whole = armsOf(member.type);
  if (whole.arms.length === 0 && whole.optional && !whole.nullable) return undefined;
  if (!isNcName(name)) {
    const shown = (node as ts.NamedDeclaration).name?.getText() ?? name;
    return source.error(
      "invalid-name",
      `${shown} is not an XML name. Start with a letter, and use only letters, digits, "_", "-" and ".".`,
      node,
    );
  }
  const item = whole.arms.length === 1 ? itemOf(source, whole.arms[0]) : undefined;
  if (item && whole.nullable)
    return refuse(member.type, "Only an array's items can be null. Make the member optional.");
  const { arms, nullable, optional } = item ? armsOf(item) : whole;
  if (item && optional) return refuse(member.type, "Use null for an item that is missing.");
  if (arms.length === 0) return refuse(member.type, "Add the type of its values.");

  const objects = arms.filter((arm) => !primitiveOf(source, arm));
  for (const object of objects) {
    const obstacle = obstacleOf(source, object);
    if (obstacle) return refuse(item ? member.type : object, obstacle);
  }
  if (objects.length > 0 && objects.length < arms.length) {
    return refuse(member.type, "An element holds either text or members: give each a member of its own.");
  }
  const aliases = aliasesOf(source, member.typeNode);
  const tags = [...aliases.toReversed().flatMap((alias) => commentOf(source, alias).tags), ...member.tags];
  const isAttribute = tagOf(member.tags, "attribute");
  const misfit = objects.length > 0 ? (isAttribute ?? member.tags.find(constrains)) : (item || nullable) && isAttribute;
  if (misfit) {
    const fits = misfit === isAttribute ? "one simple value that is never null" : "simple values";
    source.diagnostics.error("invalid-tag", `@${misfit.name} is for ${fits}. Remove it.`, misfit.place);
    return undefined;
  }
  const isLiteralBoolean = arms.length === 1 && ((arms[0]?.flags ?? 0) & ts.TypeFlags.BooleanLiteral) !== 0;
  const fixed = isLiteralBoolean && !nullable ? source.checker.typeToString(arms[0] as ts.Type) : undefined;
  let type: string | SimpleTypeSpec = "xs:boolean";
  if (objects.length > 0) type = context.complexType(item ?? member.type, owner + capitalise(name), node);
  else if (!fixed) type = context.simpleTypes.of(arms, aliases, member.tags, node);

  if (isAttribute) return { attribute: name, type, fixed, documentation, use: optional ? undefined : "required" };
  const occurs = occursOf(context, member, tags, { isArray: item !== undefined, optional: whole.optional });
  return { element: name, type, fixed, documentation, nillable: nullable || undefined, ...occurs };
}

function occursOf(
  context: MemberContext,
  member: Member,
  tags: readonly Tag[],
  shape: { isArray: boolean; optional: boolean },
): Occurs {
  const { isArray, optional } = shape;
  const count = (tag: Tag | undefined, least: number): number | undefined => {
    if (!tag) return undefined;
    const value = Number(/^\d{1,9}(?!\S)/.exec(tag.value)?.[0]);
    if (isArray && value >= least) return value;
    const problem = isArray ? `takes a whole number, ${least} or more` : "is for arrays. Remove it";
    context.source.diagnostics.error("invalid-tag", `@${tag.name} ${problem}.`, tag.place);
    return undefined;
  };
  const minTag = tagOf(tags, "minItems", "minOccurs");
  const min = count(minTag, 0);
  // With maxOccurs="1" it would be no array.
  const max = count(tagOf(tags, "maxItems", "maxOccurs"), Math.max(2, min ?? 0));
  if (isArray && !optional && min === undefined) context.requiredArray(member);
  if (optional && minTag && min !== undefined && min > 1) {
    context.source.diagnostics.error(
      "invalid-tag",
      `An optional array cannot have @${minTag.name} ${min}. Make it required.`,
      minTag.place,
    );
  }
  return { minOccurs: optional ? 0 : min, maxOccurs: isArray ? (max ?? "unbounded") : undefined };
}
