import { ts } from "ts-morph";
import { isNcName } from "../../../runtime/xml/characters.js";
import { expandedName } from "../../../runtime/xml/names.js";
import { claimName } from "../builder/names.js";
import type { SchemaBuilder } from "../builder/schema-builder.js";
import type { WrittenOperation } from "../wsdl/result.js";
import { ComplexTypes } from "./complex-types.js";
import { type Tag, tagOf } from "./jsdoc.js";
import { type Member, memberOf } from "./members.js";
import { armsOf, obstacleOf, primitiveOf } from "./shapes.js";
import type { TypeScriptSource } from "./source.js";

/** Declares the elements and types of a service's methods in `schema`. */
export async function writeOperations(
  source: TypeScriptSource,
  service: ts.Symbol,
  schema: SchemaBuilder,
): Promise<WrittenOperation[]> {
  const { checker } = source;
  const types = new ComplexTypes(source, schema);
  const serviceType = checker.getDeclaredTypeOfSymbol(service);
  const methods = checker.getPropertiesOfType(serviceType);
  const elementNames = new Set<string>();
  const requestNames = methods.map(({ name }) => claimName(elementNames, name));
  const faultElements = new Map<ts.Type, string>();
  for (const each of [service, ...methods, ...(serviceType.getBaseTypes() ?? []).map(({ symbol }) => symbol)])
    source.use(each);

  function declare(name: string, type: string): string {
    schema.element(name, { type });
    return expandedName(schema.targetNamespace, name);
  }

  function isObject(type: ts.Type): boolean {
    const { arms, nullable, optional } = armsOf(type);
    return (
      !nullable &&
      !optional &&
      arms.length > 0 &&
      arms.every((arm) => !primitiveOf(source, arm) && !obstacleOf(source, arm))
    );
  }

  /** One object is the message itself, so that the client's method has the same signature. */
  function messageType(wish: string, members: readonly Member[]): string {
    const [only] = members;
    return only && members.length === 1 && isObject(only.type)
      ? types.complexType(only.type, wish, only.node)
      : types.wrapper(wish, members);
  }

  function fault({ value, place }: Tag, node: ts.Node): string[] {
    const braced = /^\{\s*(?:@link\s+)?([^}]*)\}/.exec(value)?.[1];
    return (braced ?? value.split(/\s/)[0] ?? "").split("|").flatMap((written) => {
      const symbol = source.resolve(checker.resolveName(written.trim(), node, ts.SymbolFlags.Type, false));
      // Prose, or an error of JavaScript's own, declares nothing.
      if (symbol?.declarations?.length ? !source.declarationOf(symbol) : braced === undefined) return [];
      const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
      if (!symbol || !type || !isObject(type)) {
        source.diagnostics.error(
          "invalid-tag",
          `@throws names ${written.trim()}, which is no object type here. Declare or import it.`,
          place,
        );
        return [];
      }
      const typeName = types.complexType(type, symbol.name, node);
      const element = faultElements.get(type) ?? declare(claimName(elementNames, typeName), typeName);
      faultElements.set(type, element);
      return element;
    });
  }

  const operations = methods.flatMap((method, index): WrittenOperation[] => {
    const { name, type, node, documentation, tags } = memberOf(
      source,
      method,
      source.declarationOf(service) as ts.Node,
    );
    const signatures = checker.getNonNullableType(type).getCallSignatures();
    const problem = problemOf(name, signatures);
    const [signature] = signatures;
    if (problem || !signature) return source.error("invalid-operation", `${name} ${problem}`, node) ?? [];

    const parameters = signature.parameters.map((symbol): Member => {
      const member = memberOf(source, symbol, node);
      const described = tags
        .filter((tag) => tag.name === "param")
        .map(({ value }) => /^(?:\{.*?\}\s*)?(\S+)\s+(?:- )?(.*)$/s.exec(value));
      return {
        ...member,
        documentation: member.documentation ?? described.find((match) => match?.[1] === member.name)?.[2],
      };
    });
    if (
      parameters.some(({ name }) => /^__\d+$/.test(name)) &&
      !(parameters.length === 1 && isObject(parameters[0]?.type as ts.Type))
    ) {
      return (
        source.error(
          "invalid-operation",
          `${name} destructures a parameter, which leaves it no name. Give it one.`,
          node,
        ) ?? []
      );
    }
    const returned = signature.getReturnType();
    const typeNode = (signature.declaration as ts.SignatureDeclaration | undefined)?.type;
    const result: Member = {
      name: "result",
      type: checker.getAwaitedType(returned) ?? returned,
      node: typeNode && !source.isStandard(typeNode) ? typeNode : node,
      typeNode,
      documentation: tagOf(tags, "returns", "return")?.value,
      tags,
    };
    const input = declare(requestNames[index] as string, messageType(`${name}Request`, parameters));
    const faults = [...new Set(tags.filter((tag) => tag.name === "throws").flatMap((tag) => fault(tag, node)))];
    const oneWay = tagOf(tags, "oneWay", "oneway");
    if (oneWay && (faults.length > 0 || armsOf(result.type).arms.length > 0)) {
      source.diagnostics.error(
        "invalid-tag",
        "A one-way operation has no reply. Return void, and throw nothing.",
        oneWay.place,
      );
    }
    const output = oneWay
      ? undefined
      : declare(claimName(elementNames, `${name}Response`), messageType(`${name}Response`, [result]));
    return [{ name, documentation, input, output, faults }];
  });
  await types.finish();
  return operations;
}

function problemOf(name: string, [signature, overload]: readonly ts.Signature[]): string | undefined {
  if (!signature) return "is not a method. A service has only methods: move it elsewhere.";
  if (!isNcName(name))
    return 'is not an XML name. Start with a letter, and use only letters, digits, "_", "-" and ".".';
  if (overload) return "is overloaded. Give each operation a name of its own.";
  if (signature.typeParameters) return "is generic. Give it concrete types.";
  const hasRest = signature.declaration && ts.hasRestParameter(signature.declaration);
  return hasRest ? "has a rest parameter. Make that an array." : undefined;
}
