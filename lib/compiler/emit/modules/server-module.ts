import type { PublishedDocuments } from "../../../runtime/descriptors/documents.js";
import { RUNTIME } from "../printer/type-node.js";
import type { ModuleSet } from "./module-set.js";

const DOCUMENTS = "src/documents.ts";
const DOCUMENT_TYPES = "src/runtime/descriptors/documents.ts";

/** The WSDL's text is loaded when first served, and a bundler drops it from a program that serves nothing. */
export function writeServerModule(modules: ModuleSet, published: PublishedDocuments): void {
  const isTaken = [...modules.published.values()].some((names) => names.has("createHandler"));
  const module = modules.at("src/server.ts");
  const { body } = module;
  body.endLine(`import { handlerWithDocuments } from ${module.specifier(RUNTIME)};`).endLine();
  body.doc({ paragraphs: ["Serves a service of this contract, and its WSDL, as a `Request -> Response` function."] });
  body.endLine(
    `export const createHandler = /* @__PURE__ */ handlerWithDocuments(() => import(${module.specifier(DOCUMENTS)}));`,
  );
  if (!isTaken) modules.publish(module, "createHandler", "value");
  writeDocumentsModule(modules, published);
}

function writeDocumentsModule(modules: ModuleSet, { documents, entries }: PublishedDocuments): void {
  const module = modules.at(DOCUMENTS);
  const { body } = module;
  body.endLine(`import type { PublishedDocuments } from ${module.specifier(DOCUMENT_TYPES)};`).endLine();
  body.endLine(`export const entries: PublishedDocuments["entries"] = ${literal(entries)};`).endLine();
  body.endLine('export const documents: PublishedDocuments["documents"] = {');
  for (const [query, pieces] of Object.entries(documents)) body.dataLine(`  ${literal(query)}: ${literal(pieces)},`);
  body.endLine("};");
}

/** The contract's own words must not look like a directive to a tool that searches the text. */
function literal(value: unknown): string {
  return JSON.stringify(value).replace(/@(?=ts-)|[\u2028\u2029]/g, (found) => {
    return `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
