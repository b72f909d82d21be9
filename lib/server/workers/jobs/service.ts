import { isArchive } from "../../../compiler/bundle/unpack.js";
import type { Diagnostic } from "../../../compiler/diagnostic.js";
import { wsdlFromSchema } from "../../../tools/authoring/xsd/from-schema.js";
import type { ServiceRequest } from "../../api/authoring.js";
import { refuseAuthoring, wsdlPath } from "../../sources/written-wsdl.js";
import type { Sources } from "../../storage/revisions.js";
import { type Ingested, ingestSources } from "./ingest.js";

interface Task {
  readonly sources: Sources;
  readonly options: ServiceRequest;
}

export async function ingestService({
  sources,
  options,
}: Task): Promise<{ ingested: Ingested; file: string; diagnostics: readonly Diagnostic[] }> {
  const { files, entries } = sources;
  const schemas = files.filter((file) => !isArchive(file));
  const { name, wsdl, diagnostics } = await wsdlFromSchema(schemas, { schemas: "import", ...options, entries }).catch(
    refuseAuthoring,
  );
  const path = wsdlPath(name, files);
  const ingested = await ingestSources({
    files: [...files, { path, bytes: new TextEncoder().encode(wsdl) }],
    entries: entries.length > 0 ? [path] : [],
  });
  return { ingested, file: path, diagnostics };
}
