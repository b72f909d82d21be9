import type { ReferenceTarget } from "@/lib/server/api/docs";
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
  docs(target?: ReferenceTarget): string;
  code(place?: FilePlace): string;
  sources(place?: FilePlace): string;
  validate(element?: string): string;
}

/** The address of every view of a project. */
export function projectRoutes(id: string): ProjectRoutes {
  const base = `/p/${encodeURIComponent(id)}`;
  const at = (place?: FilePlace): Partial<FilePlace> =>
    place ? { file: place.file, line: place.line, column: place.column } : {};
  return {
    overview: base,
    operations: `${base}/operations`,
    problems: `${base}/problems`,
    operation: (serviceId, key, port) =>
      withQuery(`${base}/operations/${encodeURIComponent(serviceId)}/${encodeURIComponent(key)}`, { port }),
    docs(target) {
      if (!target) return `${base}/docs`;
      const id = encodeURIComponent(target.id);
      if (target.kind !== "operation") return `${base}/docs/${target.kind}s/${id}`;
      return withQuery(`${base}/docs/operations/${encodeURIComponent(target.service)}/${id}`, { port: target.port });
    },
    code: (place) => withQuery(`${base}/code`, at(place)),
    sources: (place) => withQuery(`${base}/sources`, at(place)),
    validate: (element) => withQuery(`${base}/validate`, { element }),
  };
}
