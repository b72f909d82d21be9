import { ts } from "ts-morph";
import { didYouMean } from "../../../runtime/near-miss.js";
import { AuthoringError } from "../wsdl/result.js";
import { commentOf, tagOf } from "./jsdoc.js";
import type { TypeScriptSource } from "./source.js";

/** The exported interface that was asked for; else the one that has the service's name, is tagged, or stands alone. */
export function findService(
  source: TypeScriptSource,
  wanted: string | undefined,
  serviceName: string | undefined,
): ts.Symbol {
  const { checker, entries } = source;
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getDeclaredTypeOfSymbol(symbol);
  const areMethods = (symbol: ts.Symbol): boolean[] =>
    checker
      .getPropertiesOfType(typeOf(symbol))
      .filter((member) => source.declarationOf(member))
      .map((member) => checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures().length > 0);
  const nameOf = (symbol: ts.Symbol): string => declaredName(source, symbol);
  const exported = entries
    .flatMap((file) => checker.getSymbolAtLocation(file) ?? [])
    .flatMap((module) => checker.getExportsOfModule(module))
    .flatMap((symbol) => source.resolve(symbol) ?? []);
  const candidates = [...new Set(exported)].filter(
    (symbol) =>
      symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias) && areMethods(symbol).includes(true),
  );
  const preferences: ((symbol: ts.Symbol) => unknown)[] = [
    (symbol) => nameOf(symbol) === serviceName,
    (symbol) => tagOf(commentOf(source, source.declarationOf(symbol)).tags, "service"),
    (symbol) => !areMethods(symbol).includes(false),
    (symbol) =>
      !candidates.some((other) =>
        typeOf(other)
          .getBaseTypes()
          ?.some((base) => base.symbol === symbol),
      ),
  ];
  let chosen = candidates.filter((symbol) => wanted === undefined || nameOf(symbol) === wanted);
  for (const prefers of preferences) if (chosen.some(prefers)) chosen = chosen.filter(prefers);
  const [first, second] = chosen;
  if (first && !second) return first;

  let message =
    "No exported interface has methods. Write one, such as: export interface Orders { get(id: string): Promise<Order> }";
  if (wanted !== undefined)
    message = `No exported interface with methods is named ${wanted}.${didYouMean(wanted, candidates.map(nameOf))}`;
  if (second)
    message = `Several interfaces could be the service: ${chosen.map(nameOf).join(", ")}. Tag one with /** @service */, or give the service its name.`;
  const node = source.declarationOf(second) ?? entries[0];
  const place = node ? source.placeOf(node) : { file: "", line: 1, column: 1 };
  throw new AuthoringError([
    { severity: "error", code: second ? "ambiguous-service" : "no-service", message, ...place },
  ]);
}

/** The symbol of a default export is named `default`. */
export function declaredName(source: TypeScriptSource, symbol: ts.Symbol): string {
  return ts.getNameOfDeclaration(source.declarationOf(symbol))?.getText() ?? symbol.name;
}
