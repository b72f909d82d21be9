import { applyOptions } from "../../../compiler/options/apply.js";
import { ownKeys } from "../../../compiler/options/member-keys.js";
import { methodName } from "../../../compiler/options/names.js";
import { OptionsError, parseOptions } from "../../../compiler/options/parse.js";
import type { BindingOptions } from "../../../compiler/options/schema.js";
import type { Contract } from "../../../tools/contract.js";
import type { OptionNames, OptionsPreview } from "../../api/options.js";
import { Problem } from "../../problem.js";

const READABLE = /^(src\/(types\/|services\/|forms\.ts|index\.ts)|soapstone\.config\.json|README\.md)/;

/** `remedy` ends the message of a refusal. */
export function withOptions<T>(work: () => T, remedy = ""): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    throw new Problem(422, "invalid-options", error.message + remedy, { issues: error.issues });
  }
}

/** A whole soapstone.config.json may be pasted in. A project has entries of its own. */
function read(given: unknown): BindingOptions {
  const { $schema: _, entries: __, ...options } = parseOptions(given);
  return options;
}

/** Gives the options as they are to be stored. */
export function checkOptions({ descriptor, files }: Contract, given: unknown): BindingOptions {
  const paths = files.map(({ path }) => path);
  return withOptions(() => {
    const options = read(given);
    applyOptions(descriptor, paths, options);
    return options;
  });
}

export function previewOptions(
  contract: Contract,
  input: { options: unknown; path?: string | undefined },
): OptionsPreview {
  const files = withOptions(() => contract.generate(read(input.options)));
  const paths = [...files.keys()].filter((path) => READABLE.test(path));
  const text = (path: string): string => String(files.get(path));
  const [largest = "src/index.ts"] = paths
    .filter((path) => path.startsWith("src/types/"))
    .sort((a, b) => text(b).length - text(a).length);
  const path = paths.find((candidate) => candidate === input.path) ?? largest;
  return { paths, file: { path, text: text(path) } };
}

export function optionNames({ descriptor, files }: Contract, _input: null): OptionNames {
  const { types, services, namespaces } = descriptor;
  const operations = services.flatMap(({ ports }) => ports.flatMap((port) => port.operations));
  return {
    types: types.map(({ id }) => id),
    members: Object.fromEntries(types.flatMap((type) => (type.kind === "complex" ? [[type.id, ownKeys(type)]] : []))),
    operations: [...new Set(operations.map(methodName))],
    places: [...namespaces.map(({ namespace }) => namespace).filter(Boolean), ...files.map(({ path }) => path)],
  };
}
