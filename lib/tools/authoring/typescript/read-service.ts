import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { isNcName } from "../../../runtime/xml/characters.js";
import { SchemaBuilder } from "../builder/schema-builder.js";
import { importSchemas, pathToLocation } from "../wsdl/import-schemas.js";
import { stopOnErrors } from "../wsdl/result.js";
import { isNamespace, namespaceFor, notANamespace, writeWsdl } from "../wsdl/write-wsdl.js";
import { declaredName, findService } from "./find-service.js";
import type { TypeScriptServiceOptions, WrittenContract } from "./from-typescript.js";
import { commentOf, tagOf } from "./jsdoc.js";
import { writeOperations } from "./operations.js";
import { TypeScriptSource } from "./source.js";

export async function readService(
  inputs: readonly (string | SourceFile)[],
  options: TypeScriptServiceOptions,
): Promise<WrittenContract> {
  const source = await TypeScriptSource.read(inputs);
  const { diagnostics } = source;
  const service = findService(source, options.interface, options.name);
  const declaration = source.declarationOf(service);
  const { documentation, tags } = commentOf(source, declaration);
  const name = options.name ?? declaredName(source, service);
  if (!isNcName(name) && declaration)
    source.error("invalid-name", `${name} is not an XML name. Rename the service.`, declaration);
  const stated = options.namespace === undefined ? tagOf(tags, "namespace") : undefined;
  if (stated && !isNamespace(stated.value)) diagnostics.error("invalid-tag", notANamespace(stated.value), stated.place);
  stopOnErrors(diagnostics);

  const namespace = options.namespace ?? stated?.value ?? namespaceFor(name);
  const schema = SchemaBuilder.create({ targetNamespace: namespace });
  const operations = await writeOperations(source, service, schema);
  source.reportTypeErrors();
  stopOnErrors(diagnostics);

  const location = options.schemaLocation ?? pathToLocation(`${name}.xsd`);
  const schemas = options.schemas === "import" ? importSchemas([{ namespace, location }]) : [schema.root];
  const wsdl = writeWsdl({ name, namespace, documentation, schemas, operations }, options);
  return { name, wsdl, xsd: schema.toString(), operations, diagnostics: diagnostics.list() };
}
