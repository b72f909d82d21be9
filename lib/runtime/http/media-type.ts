export interface MediaType {
  /** In lower case, as are the parameters' names. */
  readonly type: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** A service sends the same header with every reply. */
let last: { readonly header: string; readonly parsed: MediaType } | undefined;

export function parseMediaType(header = ""): MediaType {
  if (last?.header !== header) last = { header, parsed: parse(header) };
  return last.parsed;
}

function parse(header: string): MediaType {
  const parameters = new Map<string, string>();
  for (const [, name = "", quoted, bare = ""] of header.matchAll(
    /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g,
  )) {
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, "$1") ?? bare.trim());
  }
  return { type: (header.split(";")[0] ?? "").trim().toLowerCase(), parameters };
}

/** A quoted string for a URI. What a header cannot hold is percent-encoded. */
export function quoteUri(uri: string): string {
  if (!/[^ !#-[\]-~]/.test(uri)) return `"${uri}"`;
  const escapeBytes = (text: string): string =>
    Array.from(new TextEncoder().encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
      "",
    );
  return `"${uri.replace(/[^ -~]+/g, escapeBytes).replace(/["\\]/g, "\\$&")}"`;
}
