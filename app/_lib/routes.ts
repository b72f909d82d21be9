import type { ReferenceTarget } from "@/lib/server/api/docs";
import type { OperationChoice } from "@/lib/server/api/views";
import { withQuery } from "./api";

export interface FilePlace {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface ProjectRoutes {
  readonly overview: string;
  readonly operations: string;
  readonly problems: string;
  operation(serviceId: string, key: string, port?: string): string;
  /** A saved request in the console; without one, the list of them. */
  saved(request?: OperationChoice & { readonly id: string }): string;
  history(callId?: string): string;
  mocks(place?: { rule?: string | undefined; exchange?: string | undefined }): string;
  checks(id?: string): string;
  /** A past call in the console. */
  pastCall(call: OperationChoice & { readonly id: string }): string;
  docs(target?: ReferenceTarget): string;
  code(place?: FilePlace): string;
  sources(place?: FilePlace): string;
  script(id?: string): string;
  validate(element?: string): string;
  versions(place?: Readonly<Record<string, string | number | boolean | undefined>>): string;
}

/** The address of every view of a project. */
export function projectRoutes(id: string): ProjectRoutes {
  const base = `/p/${encodeURIComponent(id)}`;
  const at = (place?: FilePlace): Partial<FilePlace> =>
    place ? { file: place.file, line: place.line, column: place.column } : {};
  const opened = (parameter: string, { id, service = "", operation, port }: OperationChoice & { id: string }): string =>
    withQuery(`${base}/operations/${encodeURIComponent(service)}/${encodeURIComponent(operation)}`, {
      port,
      [parameter]: id,
    });
  return {
    overview: base,
    operations: `${base}/operations`,
    problems: `${base}/problems`,
    operation: (serviceId, key, port) =>
      withQuery(`${base}/operations/${encodeURIComponent(serviceId)}/${encodeURIComponent(key)}`, { port }),
    saved: (request) => (request ? opened("saved", request) : `${base}/saved`),
    checks: (check) => withQuery(`${base}/checks`, { check }),
    mocks: (place) => withQuery(`${base}/mocks`, { ...place }),
    history: (call) => withQuery(`${base}/history`, { call }),
    pastCall: (call) => opened("call", call),
    docs(target) {
      if (!target) return `${base}/docs`;
      const id = encodeURIComponent(target.id);
      if (target.kind !== "operation") return `${base}/docs/${target.kind}s/${id}`;
      return withQuery(`${base}/docs/operations/${encodeURIComponent(target.service)}/${id}`, { port: target.port });
    },
    code: (place) => withQuery(`${base}/code`, at(place)),
    sources: (place) => withQuery(`${base}/sources`, at(place)),
    script: (script) => withQuery(`${base}/script`, { script }),
    versions: (place) => withQuery(`${base}/versions`, { ...place }),
    validate: (element) => withQuery(`${base}/validate`, { element }),
  };
}
