import type { ChangesCheck, FileChange } from "@/lib/server/api/sources";
import type { ProjectView } from "@/lib/server/api/views";
import { readChanges, writeChanges } from "./draft-storage";

export interface DraftState {
  readonly isLoaded: boolean;
  /** The browser refused to store them. */
  readonly isVolatile: boolean;
  /** By path. */
  readonly changes: ReadonlyMap<string, FileChange>;
  /** The latest answer, which may be about earlier changes. */
  readonly check?: (ChangesCheck & { readonly of: DraftState["changes"] }) | undefined;
  /** The last save, which stands in until the page has its revision. */
  readonly saved?: { readonly project: ProjectView; readonly changes: DraftState["changes"] };
}

export const NO_DRAFTS: DraftState = { isLoaded: false, isVolatile: false, changes: new Map() };

/** The unsaved changes to one project's files, in this browser. */
export class Drafts {
  state = NO_DRAFTS;
  readonly #projectId: string;
  readonly #listeners = new Set<() => void>();
  #unwritten = new Map<string, FileChange | undefined>();
  #isWriting = false;
  #loading: Promise<void> | undefined;

  constructor(projectId: string) {
    this.#projectId = projectId;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#loading ??= readChanges(this.#projectId).then(
      (stored) => this.update({ isLoaded: true, changes: new Map(stored.map((change) => [change.path, change])) }),
      () => this.update({ isLoaded: true, isVolatile: true }),
    );
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  update(fields: Partial<DraftState>): void {
    this.state = { ...this.state, ...fields };
    for (const listener of this.#listeners) listener();
  }

  /** Puts `change` in the place of the one at `path`, or drops that. */
  replace(path: string, change?: FileChange): void {
    const changes = new Map(this.state.changes);
    changes.delete(path);
    this.#unwritten.set(path, undefined);
    if (change) {
      changes.set(change.path, change);
      this.#unwritten.set(change.path, change);
    }
    this.update(changes.size > 0 ? { changes } : { changes, check: undefined });
    void this.#write();
  }

  /** Drops what was sent. What was typed meanwhile goes on from the new revision. */
  settle(sent: DraftState["changes"], project: ProjectView): void {
    this.update({ saved: { project, changes: sent }, check: undefined });
    for (const [path, change] of sent) {
      const now = this.state.changes.get(path);
      const text = now === change ? undefined : now?.text;
      if (text !== undefined) this.replace(path, { path, base: project.revision, text });
      else if (now === change) this.replace(path);
    }
  }

  async #write(): Promise<void> {
    if (this.#isWriting) return;
    this.#isWriting = true;
    addEventListener("beforeunload", warn);
    while (this.#unwritten.size > 0) {
      const batch = this.#unwritten;
      this.#unwritten = new Map();
      await writeChanges(this.#projectId, batch).catch(() => this.update({ isVolatile: true }));
    }
    if (!this.state.isVolatile || this.state.changes.size === 0) removeEventListener("beforeunload", warn);
    this.#isWriting = false;
  }
}

function warn(event: Event): void {
  event.preventDefault();
}
