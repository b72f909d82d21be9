export interface AddressOptions {
  /** The URL that callers use. By default, the one that the request came to. */
  readonly address?: string | URL | undefined;
  /** Believe `Forwarded` and `X-Forwarded-Proto`, `-Host` and `-Prefix`. Set it only behind a proxy that writes them. */
  readonly trustProxy?: boolean | undefined;
}

/** With no query, unless the option has one. */
export function publicAddress(request: Request, { address, trustProxy }: AddressOptions): string {
  if (address !== undefined) return String(address);
  const url = new URL(request.url);
  // The first entry is from the proxy nearest to the caller.
  const first = (name: string): string => (trustProxy && request.headers.get(name)?.split(",")[0]?.trim()) || "";
  const forwarded = (name: string): string =>
    new RegExp(`(?:^|;)\\s*${name}="?([^";]+)`, "i").exec(first("forwarded"))?.[1] ?? first(`x-forwarded-${name}`);
  const scheme = /^https?$/.exec(forwarded("proto").toLowerCase())?.[0] ?? url.protocol.slice(0, -1);
  const host = [forwarded("host"), request.headers.get("host") ?? ""].find(isHost) ?? url.host;
  const prefix = /^(\/[\w.~%-]+)*/.exec(first("x-forwarded-prefix"))?.[0] ?? "";
  return new URL(`${scheme}://${host}${prefix}${url.pathname}`).href;
}

export function isHost(text: string): boolean {
  return /^[\w.:[\]-]+$/.test(text) && URL.canParse(`http://${text}`);
}
