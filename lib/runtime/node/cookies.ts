import type { CookieJar } from "tough-cookie";
import type { HttpHeaders } from "../http/transport.js";

/** A cookie jar, whose library is loaded when the first cookie comes. */
export class Cookies {
  #jar: CookieJar | undefined;

  /** A cookie that the request sets itself wins. */
  addTo(headers: HttpHeaders, url: string): HttpHeaders {
    const own = headers.cookie?.split(/;\s*/) ?? [];
    const kept = this.#jar?.getCookiesSync(url).filter(({ key }) => !own.some((pair) => pair.startsWith(`${key}=`)));
    if (!kept?.length) return headers;
    return { ...headers, cookie: [...own, ...kept.map((cookie) => cookie.cookieString())].join("; ") };
  }

  async keep(setCookie: readonly string[], url: string): Promise<void> {
    const { CookieJar } = await import("tough-cookie");
    this.#jar ??= new CookieJar();
    for (const line of setCookie) this.#jar.setCookieSync(line, url, { ignoreError: true });
  }
}
