import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import type { SourceFile } from "../bundle/bundle.js";
import { publishDocuments } from "../publish/publish.js";
import { Catalog, CONTRACT_FOLDER } from "./catalog.js";
import { writeDescriptorsModules } from "./modules/descriptors-modules.js";
import { writeFormsModule } from "./modules/forms-module.js";
import { writeIndexModule } from "./modules/index-module.js";
import { Links } from "./modules/links.js";
import { ModuleSet } from "./modules/module-set.js";
import { writeServerModule } from "./modules/server-module.js";
import { writeServiceModule } from "./modules/service-module.js";
import { TypesModules } from "./modules/types-modules.js";
import type { Sampler } from "./package/first-use.js";
import { canBeLinked, LINK_PATH, LINK_SCRIPT } from "./package/link-script.js";
import { configJson, defaultPackageName, packageJson, tsconfigJson } from "./package/manifests.js";
import { readme } from "./package/readme.js";
import { runtimeSource } from "./package/runtime-source.js";
import type { Style } from "./style.js";
import { ElementTypes } from "./types/element-types.js";
import { helpersModule } from "./types/helpers.js";

export interface EmitOptions {
  readonly files: readonly SourceFile[];
  readonly entries: readonly string[];
  readonly packageName?: string | undefined;
  readonly style?: Style;
  /** The options, as soapstone.config.json is to have them. */
  readonly config?: object;
  /** Fills in the request of the README's first call. */
  readonly sample?: Sampler;
}

/** By path. Only a file of the contract that is not UTF-8 is bytes. */
export type PackageFiles = ReadonlyMap<string, string | Uint8Array>;

/** The package of bindings for a contract, sorted by path. The same input gives the same bytes. */
export function emitPackage(contract: ContractDescriptor, options: EmitOptions): Map<string, string | Uint8Array> {
  const { files, entries, sample, packageName = defaultPackageName(contract, entries) } = options;
  const paths = files.map((file) => file.path);
  const catalog = new Catalog(contract, paths, options.style);
  const runtime = runtimeSource();
  const isLinked = canBeLinked(options.style);
  const output: [string, string | Uint8Array][] = [
    ["README.md", readme(catalog, packageName, runtime, sample)],
    ["package.json", packageJson(packageName, runtime, isLinked)],
    ["soapstone.config.json", configJson(packageName, entries, options.config)],
    ["tsconfig.json", tsconfigJson(runtime)],
    ...generatedSources(catalog, options),
    ...runtime.files,
    ...files.map(({ path, bytes }): [string, string | Uint8Array] => [`${CONTRACT_FOLDER}/${path}`, asText(bytes)]),
  ];
  if (isLinked) output.push([LINK_PATH, LINK_SCRIPT]);
  return new Map(output.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function generatedSources(catalog: Catalog, { files, entries }: EmitOptions): [string, string][] {
  const elements = new ElementTypes(catalog);
  const modules = new ModuleSet(catalog);
  const links = new Links(catalog, modules);
  for (const service of catalog.contract.services) writeServiceModule(service, elements, modules, links);
  new TypesModules(elements, modules).write();
  writeDescriptorsModules(catalog, modules, links);
  const { services } = catalog.contract;
  if (services.length > 0) writeServerModule(modules, publishDocuments(files, entries, services));
  if (catalog.style.forms) writeFormsModule(catalog.style.forms, elements, modules);
  writeIndexModule(modules);
  return [helpersModule(catalog.style.readonly), ...modules.all].map((module) => [module.path, module.toString()]);
}

/** Text that encodes back to the same bytes, byte-order mark included; else the bytes. */
function asText(bytes: Uint8Array): string | Uint8Array {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}
