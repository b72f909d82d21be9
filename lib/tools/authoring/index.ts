export type { SchemaDefinition } from "./builder/definition.js";
export type {
  AttributeGroupSpec,
  AttributeSpec,
  AttributeUse as AttributeUseSpec,
  ComplexTypeSpec,
  DefinitionKind,
  Facets as FacetsSpec,
  GlobalElementSpec,
  Particle as ParticleSpec,
  SimpleTypeSpec,
} from "./builder/model.js";
export { SchemaBuilder, type SchemaOptions } from "./builder/schema-builder.js";
export {
  type TypeScriptServiceOptions,
  type WrittenContract,
  wsdlFromTypeScript,
} from "./typescript/from-typescript.js";
export { AuthoringError, type ServiceOptions, type WrittenOperation, type WrittenWsdl } from "./wsdl/result.js";
export { type SchemaServiceOptions, wsdlFromSchema } from "./xsd/from-schema.js";
