// What `soapstone pull` asks for. Types only. `…` stands for /api/v1/projects/{id}.
import type { FileListing } from "./views.js";

/** GET …/revisions/{number} */
export interface RevisionView {
  readonly number: number;
  readonly files: readonly FileListing[];
  /** The files that compilation started from. */
  readonly entries: readonly string[];
}
