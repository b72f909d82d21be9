import type { GlobalElement, TypeDescriptor } from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor, OperationDescriptor } from "../../runtime/descriptors/service.js";
import type { Issue } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { builtInType } from "../../runtime/values/built-in-types.js";
import { expandedName } from "../../runtime/xml/names.js";
import { groupBy } from "../xsd/collections.js";

/** Finds what options name, always by the names that the bindings have without options. */
export class Names {
  readonly contract: ContractDescriptor;
  readonly issues: Issue[] = [];
  readonly types: ReadonlyMap<string, readonly TypeDescriptor[]>;
  readonly #elements: ReadonlyMap<string, readonly GlobalElement[]>;
  readonly #operations: ReadonlyMap<string, readonly { operation: OperationDescriptor }[]>;

  constructor(contract: ContractDescriptor) {
    this.contract = contract;
    this.types = index(contract.types);
    this.#elements = index(contract.elements);
    const offers = contract.services.flatMap(({ id, ports }) =>
      ports
        .flatMap((port) => port.operations)
        .flatMap((operation) => ["", `${id}.`].map((prefix) => ({ operation, name: prefix + methodName(operation) }))),
    );
    this.#operations = groupBy(offers, ({ name }) => name);
  }

  report(path: string, message: string): undefined {
    this.issues.push({ path, message });
  }

  missing(path: string, what: string, name: string, known: Iterable<string>): undefined {
    return this.report(path, `The contract has no ${what} "${name}".${didYouMean(name, known)}`);
  }

  type(path: string, name: string): TypeDescriptor | undefined {
    return this.#one(path, "type", name, this.types);
  }

  /** Also `xs:date` and the other built-in simple types. */
  valueType(path: string, name: string): TypeDescriptor | undefined {
    if (!name.startsWith("xs:")) return this.type(path, name);
    if (name !== "xs:anySimpleType" && builtInType(name)) return builtInType(name);
    const common = ["date", "dateTime", "time", "duration", "decimal", "long", "integer", "string", "base64Binary"];
    const known = common.map((local) => `xs:${local}`);
    return this.report(path, `"${name}" is no built-in type with values of its own.${didYouMean(name, known)}`);
  }

  element(path: string, name: string): GlobalElement | undefined {
    return this.#one(path, "global element", name, this.#elements);
  }

  /** As every port has it: by the name of its method, or as `Service.method`. */
  operations(path: string, name: string): OperationDescriptor[] {
    const found = this.#operations.get(name);
    if (!found) this.missing(path, "operation", name, this.#operations.keys());
    return found?.map(({ operation }) => operation) ?? [];
  }

  #one<T extends { id: string }>(
    path: string,
    what: string,
    name: string,
    byName: ReadonlyMap<string, readonly T[]>,
  ): T | undefined {
    const found = byName.get(name);
    if (!found) return this.missing(path, what, name, byName.keys());
    if (found.length === 1) return found[0];
    return this.report(path, `"${name}" may mean ${found.map(({ id }) => id).join(" or ")}. Use one of those names.`);
  }
}

export function methodName({ key, name }: OperationDescriptor): string {
  return key ?? name;
}

/** By identifier, by `{namespace}local`, and by a local name that is nobody's identifier. */
function index<T extends TypeDescriptor | GlobalElement>(all: readonly T[]): Map<string, readonly T[]> {
  const named = all.filter(({ name }) => name !== undefined);
  return new Map<string, readonly T[]>([
    ...groupBy(named, ({ name }) => name ?? ""),
    ...groupBy(
      named.filter(({ namespace }) => namespace),
      ({ namespace, name }) => expandedName(namespace, name ?? ""),
    ),
    ...all.map((one): [string, T[]] => [one.id, [one]]),
  ]);
}
