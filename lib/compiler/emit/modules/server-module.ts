import type { PublishedDocuments } from "../../../runtime/descriptors/documents.js";
import { RUNTIME } from "../printer/type-node.js";
import type { ModuleSet } from "./module-set.js";

/** Only this module has the WSDL's text, so a bundler drops it from a program that serves nothing. */
export function writeServerModule(modules: ModuleSet, { documents, entries }: PublishedDocuments): void {
  const isTaken = [...modules.published.values()].some((names) => names.has("createHandler"));
  const module = modules.at("src/server.ts");
  const { body } = module;
  body.endLine(`import { handlerWithDocuments } from ${module.specifier(RUNTIME)};`).endLine();
  body.doc({ paragraphs: ["Serves a service of this contract, and its WSDL, as a `Request -> Response` function."] });
  body.endLine("export const createHandler = /* @__PURE__ */ handlerWithDocuments(() => ({");
  body.endLine(`  entries: ${literal(entries)},`).endLine("  documents: {");
  for (const [query, pieces] of Object.entries(documents)) body.endLine(`    ${literal(query)}: ${literal(pieces)},`);
  body.endLine("  },").endLine("}));");
  if (!isTaken) modules.publish(module, "createHandler", "value");
}

/** The contract's own words must not look like a directive to a tool that searches the text. */
function literal(value: unknown): string {
  return JSON.stringify(value).replace(/@(?=ts-)|[\u2028\u2029]/g, (found) => {
    return `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
