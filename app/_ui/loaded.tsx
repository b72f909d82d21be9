import type { ReactNode } from "react";
import type { Resource } from "@/app/_lib/use-resource";
import { ErrorState, LoadingState } from "./states";

interface LoadedProps<T> {
  readonly resource: Resource<T>;
  /** Completes "Loading …": "the file". */
  readonly what: string;
  readonly children: (data: T) => ReactNode;
}

/** The loading and error states of a resource, then its content. */
export function Loaded<T>({ resource, what, children }: LoadedProps<T>): ReactNode {
  const { data, error, reload } = resource;
  if (error) return <ErrorState title={`Could not load ${what}`} message={error.message} onRetry={reload} />;
  return data === undefined ? <LoadingState label={`Loading ${what}…`} /> : children(data);
}
