// Editing a project's files, and the way from them to the generated code. `…` stands for /api/v1/projects/{id}.
import { z } from "zod";
import type { Diagnostic } from "./views.js";

const path = z.string().min(1).max(1000);

const change = z
  .strictObject({
    path,
    /** The revision at which the change was begun. */
    base: z.int().min(1),
    /** The file's path in `base`, for a rename. */
    from: path.exactOptional(),
    text: z.string().exactOptional(),
    remove: z.literal(true).exactOptional(),
  })
  .refine(
    ({ from, text, remove }) => (from === undefined && text === undefined) === (remove === true),
    "must have text, from or both, or else remove",
  );

/** POST …/revisions answers 201 with the `ProjectView`; POST …/revisions/check answers a `ChangesCheck`. */
export const changes = z.strictObject({
  changes: z
    .array(change)
    .min(1)
    // The limit on files is checked on the result, and the operator may have raised it.
    .max(20_000)
    .refine((all) => new Set(all.map(({ path }) => path)).size === all.length, "must name each path once"),
});

export type FileChange = z.infer<typeof change>;

/** Someone else changed the file after the change's `base`. To overrule them, send the change with `revision` as its base. */
export interface FileConflict {
  /** Of the change. */
  readonly path: string;
  /** What they saved; null where they removed or renamed the file. */
  readonly theirs: string | null;
}

export interface ChangesCheck {
  /** The current one, to which the changes were applied. */
  readonly revision: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly conflicts: readonly FileConflict[];
}

/** GET …/generated-from?file=&line= answers a `GeneratedPlace`. */
export const sourcePlace = z.object({ file: path, line: z.coerce.number().int().min(1) });

export interface GeneratedPlace {
  readonly file: string;
  readonly line: number;
}

/** GET …/modules: the TypeScript of the bindings, by path. */
export interface ModuleTexts {
  readonly modules: Readonly<Record<string, string>>;
}
