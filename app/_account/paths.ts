import { withQuery } from "../_lib/api";

const HERE = "http://here.invalid";
export const ENTRANCE = /^\/sign-(in|up)\/?$/;

/** Where to go after signing in: `next` if it is a path of this site, as a browser would read it, or else home. */
export function returnPath(next: unknown): string {
  if (typeof next !== "string" || !next.startsWith("/") || !URL.canParse(next, HERE)) return "/";
  const { origin, pathname, search, hash } = new URL(next, HERE);
  // "/.//host" has become "//host" by now.
  return origin !== HERE || pathname.startsWith("//") || ENTRANCE.test(pathname) ? "/" : pathname + search + hash;
}

export type Entrance = "sign-in" | "sign-up";

export function entrancePath(entrance: Entrance, next: string): string {
  return withQuery(`/${entrance}`, { next: next !== "/" && next });
}
