export type { SourceFile } from "./compiler/bundle/bundle.js";
export type { BundleOptions as CompileOptions } from "./compiler/bundle/load.js";
export type { Diagnostic } from "./compiler/diagnostic.js";
export * from "./runtime/index.js";
export type { TransportSettings } from "./runtime/node/settings.js";
export { Contract, compile, type Document, type GenerateOptions } from "./tools/contract.js";
export type { FoundOperation, OperationQuery } from "./tools/lookup.js";
export type { SampleOptions } from "./tools/sample/sample.js";
