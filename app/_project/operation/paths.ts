import { withQuery } from "@/app/_lib/api";
import type { ChosenOperation } from "./use-chosen-operation";

// What the console fetches, under the project's address in the HTTP API.

export function operationPath({ service, operation, port }: ChosenOperation): string {
  return withQuery(`/operations/${encodeURIComponent(operation.key)}`, { service: service.id, port });
}

export function formPath({ service, operation, port }: ChosenOperation): string {
  return withQuery("/form", { operation: operation.key, service: service.id, port });
}
