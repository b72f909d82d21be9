export const PROJECTS = "/api/v1/projects";

export type Files = Record<string, string | Uint8Array>;

export function form(files: Files) {
  const data = new FormData();
  for (const [path, content] of Object.entries(files)) data.append("files", new Blob([content]), path);
  return data;
}

/** Someone with a cookie jar. Whatever origin a URL names, the request goes to `origin`. */
export class Visitor {
  readonly origin: string;
  readonly headers: Record<string, string>;
  readonly cookies: Map<string, string>;

  constructor(origin: string, headers: Record<string, string> = {}, cookies = new Map<string, string>()) {
    this.origin = origin;
    this.headers = headers;
    this.cookies = cookies;
  }

  /** The same person, at another instance. */
  at = (origin: string) => new Visitor(origin, this.headers, this.cookies);
  get = (url: string) => this.send("GET", url);
  post = (url: string, body?: unknown) => this.send("POST", url, body);

  async send(method: string, url: string, body?: unknown) {
    const { pathname, search } = new URL(url, this.origin);
    const isXml = typeof body === "string";
    const isJson = body !== undefined && !isXml && !(body instanceof FormData);
    const response = await fetch(this.origin + pathname + search, {
      method,
      redirect: "manual",
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        cookie: [...this.cookies].map((pair) => pair.join("=")).join("; "),
        ...(isXml && { "content-type": "text/xml" }),
        ...(isJson && { "content-type": "application/json" }),
        ...this.headers,
      },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    const type = response.headers.get("content-type") ?? "";
    const json = /[/+]json/.test(type) ? JSON.parse(bytes.toString()) : undefined;
    return { status: response.status, headers: response.headers, type, bytes, json };
  }

  /** Like `send`, but anything other than a success throws. */
  async must(method: string, url: string, body?: unknown) {
    const answer = await this.send(method, url, body);
    if (answer.status >= 400) throw new Error(`${method} ${url}: ${answer.status} ${answer.bytes.subarray(0, 500)}`);
    return answer;
  }

  /** Gives the project's path in the API. */
  async upload(files: Files) {
    return `${PROJECTS}/${(await this.must("POST", PROJECTS, form(files))).json.id}`;
  }
}

export type Answer = Awaited<ReturnType<Visitor["send"]>>;
