import { jsonToBytes } from "../storage/bytes.js";
import type { Archive } from "./read-archive.js";
import type { ProjectRows } from "./rows.js";

export function toRows({ manifest, blobs }: Archive): ProjectRows {
  const { rules, forward = null } = manifest.mock;
  return {
    name: manifest.name,
    createdAt: new Date(manifest.createdAt),
    sourceUrl: manifest.sourceUrl ?? null,
    options: JSON.stringify(manifest.options),
    revisions: manifest.revisions.map(({ number, createdAt, note = null, entries, files }) => ({
      number,
      createdAt: new Date(createdAt),
      note,
      entries: JSON.stringify(entries),
      files: files
        .map(({ path, url = null, sha256 }) => ({ path, url, blobHash: sha256 }))
        .sort((a, b) => (a.path < b.path ? -1 : 1)),
    })),
    blobs,
    requests: manifest.requests.map(({ name, choice, request, check }) => ({
      name,
      choice: JSON.stringify(choice),
      request: JSON.stringify(request),
      expectations: check ? JSON.stringify({ assertions: check.assertions, captures: check.captures }) : null,
      checkPosition: check?.position ?? 0,
    })),
    environments: manifest.environments.map(({ name, variables }) => ({ name, variables: JSON.stringify(variables) })),
    scripts: manifest.scripts.map(({ name, text, updatedAt }) => ({ name, text, updatedAt: new Date(updatedAt) })),
    mock: rules.length > 0 || forward ? { rules: JSON.stringify(rules), forward } : null,
    calls: manifest.history.map(({ createdAt, variables, request, answer, ...listing }) => ({
      createdAt: new Date(createdAt),
      listing: JSON.stringify(listing),
      content: jsonToBytes({ variables, request, answer }),
    })),
  };
}
