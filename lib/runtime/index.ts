export { type BoundElement, bindElement, type ElementDefinition, fromJson } from "./codec/bound-element.js";
export { toJson } from "./codec/json.js";
export { writeNode, type XmlNode } from "./codec/nodes.js";
export {
  type AnySimpleValue,
  type AnyValue,
  type FlatInput,
  type FlatRecord,
  type FlatValue,
  fromNode,
  type GenericContent,
  nodesToRecord,
  parseNode,
  recordToNodes,
  toNode,
} from "./codec/open-content.js";
export { type DataRow, type DataSet, type DataValue, readDataSets } from "./data-set/read-data-sets.js";
export type { Definition } from "./descriptors/schema.js";
export type { OperationDescriptor } from "./descriptors/service.js";
export { type Issue, SoapstoneError, UsageError, ValidationError, type Verdict } from "./errors.js";
export { type FixedWidthField, type FixedWidthRecord, fixedWidth } from "./forms/fixed-width.js";
export type { Converter, Validator } from "./forms/settings.js";
export { createGateway, type GatewayOptions } from "./gateway/create-gateway.js";
export { type OpenApiDocument, type OpenApiOptions, toOpenApi } from "./gateway/openapi/document.js";
export * from "./soap/index.js";
export type { TokenSettings, UsernameTokenSettings } from "./soap/tokens/settings.js";
export { wsSecurity } from "./soap/tokens/ws-security.js";
