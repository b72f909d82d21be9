// Revisions and their comparison. Types only. `…` stands for /api/v1/projects/{id}.
import type { Comparison } from "../../tools/diff/model.js";
import type { SavedListing } from "./calls.js";

export interface RevisionListing {
  readonly number: number;
  readonly createdAt: string;
  /** How it came about. */
  readonly note: string;
  readonly files: number;
}

/** GET …/revisions, the newest first. */
export interface RevisionList {
  readonly revisions: readonly RevisionListing[];
  /** Where a refresh fetches from. Only for those who may edit. */
  readonly sourceUrl?: string;
}

/** POST …/revisions/upload, …/revisions/refresh and …/revisions/{number}/restore. */
export interface RevisionOutcome {
  /** The project's current one. */
  readonly revision: number;
  /** False where the files are those that the project has already, so that no revision was made. */
  readonly changed: boolean;
}

/** GET …/diff */
export interface ComparisonView extends Comparison {
  readonly from: number;
  readonly to: number;
  /** Those of the two that have errors, and so may be compared incompletely. */
  readonly faulty: readonly number[];
  /** Those that the changes name. */
  readonly savedRequests: readonly SavedListing[];
}

export interface CodeLine {
  readonly number: number;
  readonly text: string;
}

export interface CodeRow {
  readonly old?: CodeLine;
  readonly new?: CodeLine;
  readonly changed: boolean;
  /** How many equal lines are left out before it. */
  readonly skipped?: number;
}

/** GET …/diff/code */
export interface CodeComparison {
  /** The modules that differ. `path` is the new one's, or the old one's where there is no new one. */
  readonly files: readonly { readonly path: string; readonly status: "added" | "removed" | "changed" }[];
  /** The one asked for, or else the first. */
  readonly shown?: { readonly path: string; readonly rows: readonly CodeRow[]; readonly omitted: number };
}
