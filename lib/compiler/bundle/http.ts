import { percentDecode } from "./location.js";

/** Gives the body, and the URL that it came from after redirects. Rejects for an HTTP error. */
export type DocumentFetcher = (url: string) => Promise<{ url: string; bytes: Uint8Array }>;

const TIMEOUT_SECONDS = 30;

/** Credentials in a URL go out as Basic authentication, to that origin alone. Reading stops just past `maxBytes`. */
export function createHttpFetcher(
  maxBytes: number,
  send: (url: URL, init: RequestInit) => Promise<Response> = fetch,
): DocumentFetcher {
  const authorizations = new Map<string, string>();
  return async (address) => {
    const url = new URL(address);
    if (url.username || url.password) {
      const credentials = Buffer.from(`${percentDecode(url.username)}:${percentDecode(url.password)}`);
      authorizations.set(url.origin, `Basic ${credentials.toString("base64")}`);
      url.username = url.password = "";
    }
    const authorization = authorizations.get(url.origin);
    const response = await send(url, {
      headers: { accept: "text/xml, application/xml, */*;q=0.5", ...(authorization && { authorization }) },
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    }
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxBytes) break;
    }
    return { url: response.url, bytes: new Uint8Array(Buffer.concat(chunks)) };
  };
}

export function describeFetchError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.name === "TimeoutError") return `no answer in ${TIMEOUT_SECONDS} s`;
  const cause = error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
  return (cause.message || ((cause as NodeJS.ErrnoException).code ?? error.message)).replace(/\.$/, "");
}
