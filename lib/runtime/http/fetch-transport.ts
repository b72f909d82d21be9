import type { Transport } from "./transport.js";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** The default transport. `fetch` sets the Content-Length, keeps connections alive and decompresses. */
export function fetchTransport(send: Fetch = (url, init) => fetch(url, init)): Transport {
  return async ({ method, url, headers, body }, { signal }) => {
    const response = await send(url, {
      method,
      headers,
      body: body as Uint8Array<ArrayBuffer>,
      signal,
      redirect: "manual",
    });
    if (response.type === "opaqueredirect") throw new Error("it redirects; use the final address as the endpoint");
    const received = new Map<string, string>();
    response.headers.forEach((value, name) => {
      received.set(name, received.has(name) ? `${received.get(name)}, ${value}` : value);
    });
    const { status, statusText } = response;
    return { status, statusText, headers: Object.fromEntries(received), body: piecesOf(response.body) };
  };
}

/** Not every browser can iterate a stream. */
export async function* piecesOf(stream: ReadableStream<Uint8Array> | null): AsyncGenerator<Uint8Array> {
  if (!stream) return;
  const reader = stream.getReader();
  let done = false;
  try {
    while (!done) {
      const next = await reader.read();
      done = next.done;
      if (next.value) yield next.value;
    }
  } finally {
    if (!done) reader.cancel().catch(() => undefined);
  }
}
