import { fileURLToPath } from "node:url";
import { Project, ts } from "ts-morph";

const ANSWERS = fileURLToPath(new URL("../../lib/server/openapi/answers.ts", import.meta.url));
const { TypeFlags, SymbolFlags } = ts;

/** The JSON Schema of each type that answers.ts exports, and of each named type that those use. */
export function answerSchemas() {
  const compilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  };
  const project = new Project({ compilerOptions });
  project.addSourceFileAtPath(ANSWERS);
  const program = project.getProgram().compilerObject;
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ANSWERS)));
  const names = new Map(exported.map((symbol) => [checker.getDeclaredTypeOfSymbol(symbol), symbol.name]));
  const schemas = {};

  function described(symbol: ts.Symbol, schema: object) {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, " ");
    return description ? { ...schema, description } : schema;
  }

  function nameOf(type: ts.Type) {
    if (names.has(type)) return names.get(type);
    const symbol = type.aliasSymbol ?? (type.symbol?.flags & SymbolFlags.Interface ? type.symbol : undefined);
    if (!symbol || type.aliasTypeArguments || symbol.name === "Uint8Array" || checker.isArrayLikeType(type))
      return undefined;
    const taken = new Set(names.values());
    let name = symbol.name;
    for (let count = 2; taken.has(name); count++) name = `${symbol.name}${count}`;
    names.set(type, name);
    return name;
  }

  function schemaOf(type: ts.Type) {
    const name = nameOf(type);
    if (!name) return contentOf(type);
    if (!(name in schemas)) {
      // Taken before its content is read, which may lead back to it.
      schemas[name] = {};
      schemas[name] = contentOf(type);
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  function contentOf(type: ts.Type) {
    if (type.flags & TypeFlags.Unknown) return {};
    if (type.flags & (TypeFlags.String | TypeFlags.TemplateLiteral)) return { type: "string" };
    // In the JSON form, these two are strings.
    if (type.flags & TypeFlags.BigInt || type.symbol?.name === "Uint8Array") return { type: "string" };
    if (type.flags & TypeFlags.Number) return { type: "number" };
    if (type.flags & TypeFlags.Null) return { type: "null" };
    if (type.flags & (TypeFlags.Never | TypeFlags.Undefined)) return { not: {} };
    if (type.flags & TypeFlags.BooleanLiteral)
      return { type: "boolean", enum: [checker.typeToString(type) === "true"] };
    if (type.isLiteral()) return { type: typeof type.value, enum: [type.value] };
    if (type.isUnion()) return unionOf(type);
    if (checker.isArrayType(type)) return { type: "array", items: schemaOf(checker.getTypeArguments(type)[0]) };
    if (checker.isTupleType(type)) return { type: "array", prefixItems: checker.getTypeArguments(type).map(schemaOf) };
    if (type.flags & (TypeFlags.Object | TypeFlags.Intersection) && type.getCallSignatures().length === 0) {
      return objectOf(type);
    }
    throw new Error(`${checker.typeToString(type)} is no JSON, or could not be resolved.`);
  }

  function unionOf({ types }: ts.UnionType) {
    const members = types.filter(({ flags }) => !(flags & TypeFlags.Undefined)).map(schemaOf);
    const literals = [...new Set(members.filter((member) => member.enum).map((member) => member.type))].map((type) => {
      const values = members.flatMap((member) => (member.type === type && member.enum) || []).sort();
      return type === "boolean" && values.length === 2 ? { type } : { type, enum: values };
    });
    // The compiler orders a union by when it met each member, which any other file can change.
    const all = [...literals, ...members.filter((member) => !member.enum)];
    const anyOf = [...new Map(all.map((member) => [JSON.stringify(member), member])).values()];
    anyOf.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
    return anyOf.length === 1 ? anyOf[0] : { anyOf };
  }

  function objectOf(type: ts.Type) {
    const members = checker.getPropertiesOfType(type).sort((a, b) => (a.name < b.name ? -1 : 1));
    const entries = members.map((member) => [
      member.name,
      described(member, schemaOf(checker.getTypeOfSymbol(member))),
    ]);
    const required = members.filter(({ flags }) => !(flags & SymbolFlags.Optional)).map(({ name }) => name);
    const rest = type.getStringIndexType();
    return {
      type: "object",
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
      ...(rest && { additionalProperties: schemaOf(rest) }),
    };
  }

  for (const symbol of exported) schemaOf(checker.getDeclaredTypeOfSymbol(symbol));
  return Object.fromEntries(Object.entries(schemas).sort(([a], [b]) => (a < b ? -1 : 1)));
}
