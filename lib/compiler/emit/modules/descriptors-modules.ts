import type { Catalog } from "../catalog.js";
import { expressionOf } from "../printer/expression.js";
import type { Module } from "../printer/module.js";
import { RUNTIME, reference } from "../printer/type-node.js";
import { DescriptorLiterals } from "./descriptor-literals.js";
import { DEFINITION, type Links, needsOf } from "./links.js";
import type { ModuleSet } from "./module-set.js";

const ELEMENT_DEFINITION = reference(RUNTIME, "ElementDefinition");

/** Writes, for each namespace, one constant for each type, global element and global attribute. */
export function writeDescriptorsModules(catalog: Catalog, modules: ModuleSet, links: Links): void {
  const { types, elements, attributes } = catalog.contract;
  const literalsByModule = new Map<Module, DescriptorLiterals>();
  for (const component of [...types, ...elements, ...attributes]) {
    const module = modules.at(catalog.descriptorsPath(component));
    const literals = literalsByModule.get(module) ?? new DescriptorLiterals(module);
    literalsByModule.set(module, literals);
    const forms = component.kind === "element" ? links.forms(module) : undefined;
    const literal = { ...literals.of(component), uses: links.uses(module, needsOf(component), component), forms };
    module.body.write(`export const ${catalog.descriptorName(component)}: `);
    module.body.type(component.kind === "element" ? ELEMENT_DEFINITION : DEFINITION).write(" = ");
    module.body.expression(expressionOf(literal)).endLine(";").endLine();
  }
}
