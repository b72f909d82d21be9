const REFERENCE = /^(?:([^:/?#]*):)?(\/\/[^/?#]*)?([^?#]*)/;
const IPV6_AUTHORITY = /^\/\/(?:[^@[\]]*@)?(\[[\da-f:.]+\](?::\d*)?)$/i;
/** Most URIs: a scheme with something after it, or no colon; and no escape, bracket or fragment. */
const PLAIN = /^(?:[a-z][a-z\d+.-]*:(?:\/\/)?\w[^%#[\]]*|\w[^%#[\]:]*)$/i;

/** A URI reference of RFC 2396 and 2732, once spaces, non-ASCII letters and the like are escaped as XLink says. */
export function isAnyUri(text: string): boolean {
  if (PLAIN.test(text)) return true;
  if (/%(?![\da-f]{2})|#[^#]*#/i.test(text)) return false;
  const [, scheme, authority, path = ""] = REFERENCE.exec(text) ?? [];
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*:[^#]/i.test(text)) return false;
  if (authority === "//" && /^([^:/]*:)?\/\/$/.test(text)) return false;
  if (authority && /[[\]]/.test(authority) && !isIpv6Authority(authority)) return false;
  const opaque = scheme !== undefined && !authority && !path.startsWith("/");
  return opaque || !/[[\]]/.test(path);
}

function isIpv6Authority(authority: string): boolean {
  try {
    return Boolean(new URL(`http://${IPV6_AUTHORITY.exec(authority)?.[1] ?? ""}`));
  } catch {
    return false;
  }
}
