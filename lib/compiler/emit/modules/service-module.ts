import type { OperationDescriptor, ServiceDescriptor } from "../../../runtime/descriptors/service.js";
import { claimConstant } from "../catalog.js";
import { Code, expressionOf, expressionText } from "../printer/expression.js";
import { codeSpan } from "../printer/text.js";
import { RUNTIME, reference } from "../printer/type-node.js";
import { type ElementTypes, operationElements } from "../types/element-types.js";
import { docOf } from "../types/jsdoc.js";
import { operationMember } from "../types/operation-types.js";
import { DescriptorLiterals } from "./descriptor-literals.js";
import type { Links } from "./links.js";
import type { ModuleSet } from "./module-set.js";

/** A client's methods: of the operations with one key, that of the first port. */
export function methodsOf(service: ServiceDescriptor): OperationDescriptor[] {
  const methods = new Map<string, OperationDescriptor>();
  for (const operation of service.ports.flatMap((port) => port.operations)) {
    const key = operation.key ?? operation.name;
    if (!methods.has(key)) methods.set(key, operation);
  }
  return [...methods.values()];
}

export function writeServiceModule(
  service: ServiceDescriptor,
  elements: ElementTypes,
  modules: ModuleSet,
  links: Links,
): void {
  const { catalog } = elements;
  const module = modules.at(catalog.servicePath(service));
  const { body } = module;
  body.doc({ paragraphs: [`The operations of ${codeSpan(service.id)}, by the name of the client's method.`] });
  body.write(`export interface ${service.operationsId} `);
  body
    .members(methodsOf(service).map((operation) => operationMember(elements, operation)))
    .endLine()
    .endLine();

  const literals = new DescriptorLiterals(module);
  const constants = new Map<string, Code>();
  const taken = new Set<string>();
  const constantFor = (operation: OperationDescriptor): Code => {
    const expression = expressionOf(literals.of(operation));
    const text = expressionText(expression);
    const shared = constants.get(text);
    if (shared) return shared;
    const name = claimConstant(operation.name, "operation", taken);
    body.write(`const ${name}: `).type(reference(RUNTIME, "OperationDescriptor")).write(" = ");
    body.expression(expression).endLine(";").endLine();
    const constant = new Code(name);
    constants.set(text, constant);
    return constant;
  };
  const ports = service.ports.map((port) => ({ ...port, operations: port.operations.map(constantFor) }));
  const declarations = service.ports.flatMap((port) => port.operations).flatMap(operationElements);
  const needs = { elementTypes: declarations.map(({ type }) => type) };

  body.doc(docOf(catalog, service, ["Pass it to `createClient`."])).write(`export const ${service.id}: `);
  body.type(reference(RUNTIME, "Service", reference(module.path, service.operationsId))).write(" = ");
  body
    .expression(
      expressionOf({
        ...literals.of({ ...service, ports }),
        uses: links.uses(module, needs),
        forms: links.forms(module),
      }),
    )
    .endLine(";");
  modules.publish(module, service.id, "value");
  modules.publish(module, service.operationsId, "type");
}
