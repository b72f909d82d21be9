import type { OperationDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { methodName, type Names } from "./names.js";
import type { BindingOptions } from "./schema.js";

/** The services with the chosen operations alone, under their new names. */
export function chooseOperations(names: Names, { only, rename }: BindingOptions): ServiceDescriptor[] {
  const renames = new Map<OperationDescriptor, { key: string; option: string }>();
  // `Service.Operation` is longer than `Operation`, so it comes later and wins.
  for (const [target, key] of Object.entries(rename?.operations ?? {}).sort(([a], [b]) => a.length - b.length)) {
    const option = `rename.operations.${target}`;
    if (key === "then" || key === "__proto__") names.report(option, `A client cannot have a method "${key}".`);
    for (const operation of names.operations(option, target)) renames.set(operation, { key, option });
  }
  const chosen = only && new Set(only.operations?.flatMap((name) => names.operations("only.operations", name)));

  return names.contract.services.flatMap((service) => {
    const holders = new Map<string, OperationDescriptor>();
    const renamed = (operation: OperationDescriptor): OperationDescriptor => {
      const key = renames.get(operation)?.key ?? methodName(operation);
      const holder = holders.get(key) ?? operation;
      holders.set(key, holder);
      const option = (renames.get(operation) ?? renames.get(holder))?.option;
      if (option && methodName(holder) !== methodName(operation)) {
        names.report(option, `${methodName(holder)} and ${methodName(operation)} would both be the method "${key}".`);
      }
      return renames.has(operation) ? { ...operation, key } : operation;
    };
    const ports = service.ports
      .map((port) => ({ ...port, operations: port.operations.filter((one) => chosen?.has(one) ?? true).map(renamed) }))
      .filter(({ operations }) => !chosen || operations.length > 0);
    return chosen && ports.length === 0 ? [] : { ...service, ports };
  });
}
