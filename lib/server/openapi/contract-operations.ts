import { declarationQuery, docsQuery } from "../api/docs.js";
import { formPrefill, formQuery, formSync, formTypes } from "../api/form.js";
import { openApiQuery } from "../api/openapi.js";
import { modulesQuery, optionsChange, previewRequest } from "../api/options.js";
import { convert, operationQuery, sampleQuery, validate } from "../api/requests.js";
import { sourcePlace } from "../api/sources.js";
import { type Operation, operation, ZIP } from "./operation.js";

export const BINDINGS: readonly Operation[] = [
  operation("downloadBindings", "GET …/bindings.zip", "read", "Download the TypeScript package", { file: ZIP }),
  operation("listGenerated", "GET …/generated", "read", "List the package's files", { answer: ["GeneratedList"] }),
  operation("getGenerated", "GET …/generated/{path}", "read", "Get one file of the package", { answer: ["FileText"] }),
  operation("findGenerated", "GET …/generated-from", "read", "Find the code that a line of a source file became", {
    query: sourcePlace,
    answer: ["GeneratedPlace"],
  }),
  operation("getModules", "GET …/modules", "read", "Get all TypeScript of the package", {
    query: modulesQuery,
    answer: ["ModuleTexts"],
  }),
  operation("typeCheck", "GET …/typecheck", "read", "Start the package's type check, or get its verdict", {
    answer: ["TypeCheckView"],
  }),
  operation("getOptions", "GET …/options", "read", "Get the binding options", { answer: ["OptionsView"] }),
  operation("setOptions", "PUT …/options", "edit", "Replace the binding options", {
    body: optionsChange,
    answer: ["OptionsView"],
  }),
  operation("previewOptions", "POST …/options/preview", "edit", "Generate one file under other options", {
    body: previewRequest,
    answer: ["OptionsPreview"],
  }),
  operation("listOptionNames", "GET …/options/names", "read", "List what options can name", {
    answer: ["OptionNames"],
  }),
];

export const REFERENCE: readonly Operation[] = [
  operation(
    "getOperation",
    "GET …/operations/{operation}",
    "read",
    "Get an operation's signature and a request to start from",
    { query: operationQuery, answer: ["OperationView"] },
  ),
  operation("getReferenceIndex", "GET …/docs", "read", "List the types and global elements", {
    answer: ["ReferenceIndex"],
  }),
  operation("getReferencePage", "GET …/docs/{kind}/{name}", "read", "Get a page of the reference", {
    query: docsQuery,
    answer: ["ReferencePage"],
  }),
  operation("findDeclaration", "GET …/docs/declaration", "read", "Find a declaration in the generated code", {
    query: declarationQuery,
    answer: ["DeclarationPlace"],
  }),
  operation("lint", "GET …/lint", "read", "Lint the contract", { answer: ["LintReport"] }),
  operation("describeService", "GET …/openapi.json", "read", "Describe one of the contract's services in OpenAPI", {
    query: openApiQuery,
    answer: [{ type: "object" }],
  }),
];

export const MESSAGES: readonly Operation[] = [
  operation("validate", "POST …/validate", "read", "Validate a document or an envelope", {
    body: validate,
    takesXml: true,
    answer: ["ValidationView"],
  }),
  operation("convert", "POST …/convert", "read", "Convert XML to JSON, or back", {
    body: convert,
    takesXml: true,
    answer: ["DocumentView", "XmlView"],
  }),
  operation("getSample", "GET …/sample", "read", "Get a valid example of an `element` or an `operation`", {
    query: sampleQuery,
    answer: ["ElementSample", "MessageSample"],
  }),
  operation("getForm", "GET …/form", "read", "Get what an operation's request form is built from", {
    query: formQuery,
    answer: ["RequestForm"],
  }),
  operation("getFormTypes", "POST …/form", "read", "Get further types for a form", {
    body: formTypes,
    answer: ["FormTypes"],
  }),
  operation("prefillForm", "POST …/form/prefill", "read", "Get the least valid value of each wish", {
    body: formPrefill,
    answer: [{ type: "array" }],
  }),
  operation("synchroniseForm", "POST …/form/sync", "read", "Turn a request's value into an envelope, or back", {
    body: formSync,
    answer: ["Synchronised"],
  }),
];
