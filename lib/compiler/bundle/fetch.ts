import { SoapstoneError } from "../../runtime/errors.js";
import { builtInSource } from "./built-in/index.js";
import type { SourceFile } from "./bundle.js";
import { type DocumentFetcher, describeFetchError, HttpFetcher, type HttpOptions } from "./http.js";
import { Budget, BundleError, type BundleLimits } from "./limits.js";
import { fileNameFor, segmentsOf, urlOf } from "./location.js";
import { commonFolder, safeName, uniquePath } from "./paths.js";
import { Source } from "./source.js";
import { unpackWithin } from "./unpack.js";
import type { Reference } from "./vocabulary.js";
import { isZip } from "./zip.js";

export interface FetchOptions extends HttpOptions {
  /** Replaces the HTTP client altogether. */
  readonly fetch?: DocumentFetcher;
  readonly limits?: Partial<BundleLimits>;
}

export interface FetchedBundle {
  readonly files: SourceFile[];
  /** Empty where the URL gave a zip, whose entries are then chosen as for an upload. */
  readonly entries: string[];
}

const PARALLEL_REQUESTS = 6;
const STANDARDS_HOSTS = /^https?:\/\/([\w-]+\.)*(w3\.org|xmlsoap\.org|ws-i\.org|apache\.org)\//;

/**
 * Fetches a document and all that it imports, under paths that resolve the same offline.
 * @throws BundleError where the first document cannot be had, or past a limit.
 */
export function fetchBundle(url: string, options: FetchOptions = {}): Promise<FetchedBundle> {
  return new Crawler(new Budget(options.limits), options, new Map()).fetchEntry(url);
}

/** Fetches each URL once, and only over HTTP. */
export class Crawler {
  readonly #budget: Budget;
  readonly #http: HttpFetcher;
  readonly #fetch: DocumentFetcher;
  readonly #failures: Map<string, string>;
  readonly #seen = new Set<string>();

  constructor(budget: Budget, options: FetchOptions, failures: Map<string, string>) {
    this.#budget = budget;
    this.#http = new HttpFetcher(budget.limits.maxBytes, options);
    this.#fetch = options.fetch ?? this.#http.fetch;
    this.#failures = failures;
  }

  async fetchEntry(address: string): Promise<FetchedBundle> {
    const url = urlOf(address.trim());
    if (!url)
      throw new BundleError("invalid-url", `"${address}" is not a URL that starts with http:// or https://.`, address);
    this.#seen.add(url);
    this.#http.trust(address.trim());
    const reply = await this.#fetch(address.trim()).catch((error: unknown) => {
      if (error instanceof BundleError) throw error;
      // The transport's own errors come with their remedy.
      const remedy = error instanceof SoapstoneError ? "Or" : "Check the address, or";
      const message = `${url} could not be fetched: ${describeFetchError(error)}. ${remedy} save the document in a browser and use the file.`;
      throw new BundleError("fetch-failed", message, url);
    });
    if (isZip(reply.bytes)) {
      const path = safeName(segmentsOf(url).at(-1) ?? "contract.zip");
      return { files: unpackWithin([{ path, bytes: reply.bytes }], this.#budget), entries: [] };
    }
    const files = await this.#withImports([this.#toSource(url, reply)]);
    return { files, entries: files.slice(0, 1).map(({ path }) => path) };
  }

  /** What cannot be had is recorded among the failures. */
  async fetchImports(urls: readonly string[]): Promise<SourceFile[]> {
    return this.#withImports(await this.#fetchAll(urls));
  }

  async #withImports(first: readonly Source[]): Promise<SourceFile[]> {
    const all: Source[] = [];
    for (let level = first; level.length > 0; ) {
      all.push(...level);
      level = await this.#fetchAll(
        level.flatMap((source) => source.references.flatMap((reference) => importUrl(source, reference) ?? [])),
      );
    }
    return layOut(all);
  }

  async #fetchAll(urls: readonly string[]): Promise<Source[]> {
    const fresh = [...new Set(urls)].filter((url) => !this.#seen.has(url));
    const sources: Source[] = [];
    for (const url of fresh) this.#seen.add(url);
    for (let start = 0; start < fresh.length; start += PARALLEL_REQUESTS) {
      const batch = await Promise.all(
        fresh.slice(start, start + PARALLEL_REQUESTS).map((url) => this.#fetchImport(url)),
      );
      sources.push(...batch.flatMap((source) => source ?? []));
    }
    return sources;
  }

  async #fetchImport(url: string): Promise<Source | undefined> {
    try {
      const source = this.#toSource(url, await this.#fetch(url));
      if (source.kind !== "other") return source;
      this.#failures.set(url, `What ${url} gives ${source.defect?.message}`);
    } catch (error) {
      if (error instanceof BundleError && error.code.startsWith("limit-")) throw error;
      // A failure counts too, or a document could have us send requests without end.
      this.#budget.spend(url, 0);
      this.#failures.set(url, `${url} could not be fetched: ${describeFetchError(error)}.`);
    }
    return undefined;
  }

  /** Named after the URL that was asked for, which is what imports say; relative imports start from the final one. */
  #toSource(requested: string, { url: final, bytes }: { url: string; bytes: Uint8Array }): Source {
    this.#budget.spend(requested, bytes.length);
    const url = urlOf(final) ?? requested;
    this.#seen.add(url);
    const source = new Source({ path: requested, bytes, url }, "memory", this.#budget.limits.maxDepth);
    source.rename(fileNameFor(requested, source.kind === "schema" ? "xsd" : "wsdl"));
    return source;
  }
}

function importUrl(importer: Source, { location, namespace }: Reference): string | undefined {
  const url = location === undefined ? undefined : urlOf(location, importer.file.url);
  // The standards bodies throttle such requests, and the built-in schemas say the same.
  return url && STANDARDS_HOSTS.test(url) && builtInSource(namespace ?? "") ? undefined : url;
}

/** Keeps the servers' folders below what they share, so that relative locations hold without the URLs too. */
function layOut(sources: readonly Source[]): SourceFile[] {
  const folders = sources.map(({ file }) => {
    const { host, pathname } = new URL(file.url as string);
    return [host, ...segmentsOf(pathname.replace(/[^/]*$/, ""))].map(safeName).join("/");
  });
  const root = commonFolder(folders);
  const taken = new Set<string>();
  return sources.map(({ file, name }, index) => {
    const wanted = `${folders[index]?.slice(root.length)}/${name}`.replace(/^\//, "");
    const path = uniquePath(wanted, (candidate) => taken.has(candidate));
    taken.add(path);
    return { ...file, path };
  });
}
