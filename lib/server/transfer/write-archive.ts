import { zipPackage } from "../../compiler/emit/zip.js";
import { jsonFromBytes } from "../storage/bytes.js";
import type { Manifest } from "./format.js";
import { blobPath, FORMAT, MANIFEST, VERSION } from "./layout.js";
import type { ProjectRows, RequestRow, RevisionRow } from "./rows.js";

export function writeArchive(rows: ProjectRows): Uint8Array {
  const blobs = sorted([...rows.blobs], ([hash]) => hash).map(([hash, bytes]) => [blobPath(hash), bytes] as const);
  const text = `${JSON.stringify(manifestOf(rows), null, 2)}\n`;
  return zipPackage(new Map<string, string | Uint8Array>([[MANIFEST, text], ...blobs]));
}

function manifestOf(rows: ProjectRows): Manifest {
  const environments = rows.environments.map(({ name, variables }) => ({ name, variables: JSON.parse(variables) }));
  const scripts = rows.scripts.map(({ name, text, updatedAt }) => ({ name, text, updatedAt: updatedAt.toISOString() }));
  return {
    format: FORMAT,
    version: VERSION,
    name: rows.name,
    createdAt: rows.createdAt.toISOString(),
    ...(rows.sourceUrl && { sourceUrl: rows.sourceUrl }),
    options: JSON.parse(rows.options),
    revisions: rows.revisions.map(revisionOf),
    requests: sorted(requestsOf(rows.requests)),
    environments: sorted(environments),
    scripts: sorted(scripts),
    mock: { rules: JSON.parse(rows.mock?.rules ?? "[]"), ...(rows.mock?.forward && { forward: rows.mock.forward }) },
    history: rows.calls.map(({ createdAt, listing, content }) => ({
      createdAt: createdAt.toISOString(),
      ...JSON.parse(listing),
      ...jsonFromBytes<object>(content),
    })),
  };
}

function revisionOf({ number, createdAt, note, entries, files }: RevisionRow): Manifest["revisions"][number] {
  return {
    number,
    createdAt: createdAt.toISOString(),
    ...(note !== null && { note }),
    entries: JSON.parse(entries),
    files: sorted(files.map(({ path, url, blobHash }) => ({ path, ...(url && { url }), sha256: blobHash }))),
  };
}

function requestsOf(rows: readonly RequestRow[]): Manifest["requests"] {
  let position = 0;
  return rows.map(({ name, choice, request, expectations }) => ({
    name,
    choice: JSON.parse(choice),
    request: JSON.parse(request),
    ...(expectations !== null && { check: { position: ++position, ...JSON.parse(expectations) } }),
  }));
}

/** By content, so that the order depends neither on ids nor on a database's collation. */
function sorted<T>(items: readonly T[], keyOf: (item: T) => string = JSON.stringify): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ item }) => item);
}
