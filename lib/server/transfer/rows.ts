// A project as the database holds it, without ids. Its JSON columns stay text, which only a worker parses or writes.

export interface RevisionRow {
  readonly number: number;
  readonly createdAt: Date;
  readonly note: string | null;
  readonly entries: string;
  readonly files: readonly { readonly path: string; readonly url: string | null; readonly blobHash: string }[];
}

export interface RequestRow {
  readonly name: string;
  readonly choice: string;
  readonly request: string;
  readonly expectations: string | null;
  readonly checkPosition: number;
}

export interface ProjectRows {
  readonly name: string;
  readonly createdAt: Date;
  readonly sourceUrl: string | null;
  readonly options: string;
  /** The oldest first. */
  readonly revisions: readonly RevisionRow[];
  /** By hash. */
  readonly blobs: ReadonlyMap<string, Uint8Array>;
  /** Checks are in the order that they run in. */
  readonly requests: readonly RequestRow[];
  readonly environments: readonly { readonly name: string; readonly variables: string }[];
  readonly scripts: readonly { readonly name: string; readonly text: string; readonly updatedAt: Date }[];
  readonly mock: { readonly rules: string; readonly forward: string | null } | null;
  /** The oldest first. */
  readonly calls: readonly { readonly createdAt: Date; readonly listing: string; readonly content: Uint8Array }[];
}
