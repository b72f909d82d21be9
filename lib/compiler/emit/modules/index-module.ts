import { bracketed } from "../printer/expression.js";
import { RUNTIME } from "../printer/type-node.js";
import type { ModuleSet } from "./module-set.js";

export const INDEX_PATH = "src/index.ts";

/** The contract's names are listed, so that each hides a runtime export of the same name, present or future. */
export function writeIndexModule(modules: ModuleSet): void {
  const index = modules.at(INDEX_PATH);
  index.body.endLine(`export * from ${index.specifier(RUNTIME)};`);
  for (const [path, names] of modules.published) {
    const typesOnly = ![...names.values()].includes(true);
    const list = [...names].map(([name, isValue]) => (isValue || typesOnly ? name : `type ${name}`));
    const close = `} from ${index.specifier(path)};`;
    index.body.expression(bracketed(typesOnly ? "export type {" : "export {", list, close)).endLine();
  }
}
