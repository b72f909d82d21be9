import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { CONTRACT_FOLDER } from "../emit/catalog.js";
import type { Style } from "../emit/style.js";
import { chooseForms } from "./forms.js";
import { renameMembers } from "./member-keys.js";
import { Names } from "./names.js";
import { chooseOperations } from "./operations.js";
import { OptionsError } from "./parse.js";
import { keepReached } from "./reach.js";
import type { BindingOptions } from "./schema.js";
import { newIdentifiers, renameTypes } from "./type-names.js";

export interface Shaped {
  /** Only identifiers and keys differ, and what is left out: nothing that reaches the XML. */
  readonly descriptor: ContractDescriptor;
  readonly style: Style;
}

/** `files` are the paths of the contract's files. Throws an `OptionsError` with all that does not fit. */
export function applyOptions(contract: ContractDescriptor, files: readonly string[], options: BindingOptions): Shaped {
  const names = new Names(contract);
  const ids = newIdentifiers(names, options.rename?.types ?? {});
  const { namespaces, fileModules } = mapModules(names, files, options.modules ?? {});
  const whole = {
    ...contract,
    namespaces,
    types: renameMembers(names, options),
    services: chooseOperations(names, options),
  };
  const chosen = options.only ? keepChosen(names, whole, options.only) : whole;
  const kept = new Set(chosen.types.map(({ id }) => id));
  const forms = chooseForms(names, options, (id) =>
    kept.has(id) || id.startsWith("xs:") ? (ids.get(id) ?? id) : undefined,
  );
  // Each port of a service finds the same fault.
  const issues = new Map(names.issues.map((issue) => [issue.path + issue.message, issue]));
  if (issues.size > 0) throw new OptionsError([...issues.values()]);
  return {
    descriptor: renameTypes(chosen, ids),
    style: { readonly: options.readonly, enumObjects: options.enums === "objects", fileModules, forms },
  };
}

function keepChosen(
  names: Names,
  whole: ContractDescriptor,
  only: NonNullable<BindingOptions["only"]>,
): ContractDescriptor {
  const { operations = [], elements = [], types = [] } = only;
  if (operations.length + elements.length + types.length === 0) {
    names.report("only", "Name an operation, an element or a type, or leave the option out.");
  }
  return keepReached(whole, {
    elements: elements.flatMap((name) => names.element("only.elements", name) ?? []),
    types: types.flatMap((name) => names.type("only.types", name)?.id ?? []),
  });
}

function mapModules(
  names: Names,
  files: readonly string[],
  modules: Readonly<Record<string, string>>,
): Pick<ContractDescriptor, "namespaces"> & { fileModules: Map<string, string> } {
  const wanted = new Map(Object.entries(modules));
  const known = names.contract.namespaces.map(({ namespace }) => namespace);
  const fileModules = new Map<string, string>();
  for (const [name, module] of wanted) {
    const path = `modules.${name}`;
    if (/^(con|prn|aux|nul|com\d|lpt\d)$/.test(module)) names.report(path, `Windows allows no file "${module}".`);
    if (known.includes(name)) continue;
    const exact = files.filter((file) => name === file || name === `${CONTRACT_FOLDER}/${file}`);
    const [file, ...others] = exact.length > 0 ? exact : files.filter((candidate) => candidate.endsWith(`/${name}`));
    const baseNames = files.map((candidate) => candidate.replace(/^.*\//, ""));
    if (file === undefined) names.missing(path, "namespace or file", name, [...known, ...files, ...baseNames]);
    else if (others.length > 0)
      names.report(path, `"${name}" may mean ${[file, ...others].join(" or ")}. Give the path.`);
    else fileModules.set(file, module);
  }
  const namespaces = names.contract.namespaces.map(({ namespace, module }) => ({
    namespace,
    module: wanted.get(namespace) ?? module,
  }));
  return { namespaces, fileModules };
}
