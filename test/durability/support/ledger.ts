import { createHash } from "node:crypto";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { bundle } from "./contracts.js";
import type { Tables } from "./databases.js";
import { type Answer, form, PROJECTS, Visitor } from "./visitor.js";

const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const fingerprint = (files: Record<string, Uint8Array>) =>
  `${Object.entries(files)
    .map(([path, bytes]) => `${path} ${sha256(bytes)}`)
    .sort()}`;

const MAX_WRITES = 400;

/** One person's uploads: what was sent and what was acknowledged, to be held against what the server has. */
export class Ledger {
  readonly user: Visitor;
  /** The tag of each bundle, by its fingerprint. */
  readonly #sent = new Map<string, string>();
  /** The tag of each acknowledged revision, by `project/number`. */
  readonly #acknowledged = new Map<string, string>();
  /** The answers that were no success. */
  readonly refusals: Answer[] = [];
  /** Why each request without an answer got none. */
  readonly unanswered: string[] = [];
  onAcknowledged = () => {};

  constructor(origin: string) {
    this.user = new Visitor(origin);
  }

  get acknowledged() {
    return this.#acknowledged.size;
  }

  /** Makes a project, or a revision of the one given. No answer where the connection broke. */
  async write({ project = "", kilobytes = 40, user = this.user } = {}) {
    const tag = `Upload${this.#sent.size}`;
    const files = bundle(tag, kilobytes);
    this.#sent.set(fingerprint(files), tag);
    const path = project ? `${project}/revisions/upload` : PROJECTS;
    const answer = await user.post(path, form(files)).catch((error) => {
      this.unanswered.push(`${error.cause ?? error}`);
    });
    if (answer?.status !== 201) {
      if (answer) this.refusals.push(answer);
      return { answer, project };
    }
    const written = project || `${PROJECTS}/${answer.json.id}`;
    this.#acknowledged.set(`${written}/${answer.json.revision ?? 1}`, tag);
    this.onAcknowledged();
    return { answer, project: written };
  }

  /** Six writers, each making projects and revisions until its first failure. */
  async load() {
    const writer = async (index: number) => {
      let project = "";
      for (let count = 0; count < MAX_WRITES; count++) {
        // The large ones outgrow SQLite's page cache, so their pages reach the disk before the commit.
        const written = await this.write({ project: count % 3 ? project : "", kilobytes: index ? 40 : 2500 });
        if (written.answer?.status !== 201) return;
        project = written.project;
      }
      throw new Error("The load ended before anything failed.");
    };
    await Promise.all([0, 1, 2, 3, 4, 5].map(writer));
  }

  /** Resolves at the moment of the `count`th acknowledgement from now. */
  after(count: number) {
    const wanted = this.acknowledged + count;
    return new Promise<void>((resolve) => {
      this.onAcknowledged = () => this.acknowledged >= wanted && resolve();
    });
  }

  /** All that was acknowledged is there, and all that is there is one whole bundle that compiles. */
  async audit({ query }: Tables) {
    const stored = new Map<string, string>();
    const { projects } = (await this.user.must("GET", PROJECTS)).json;
    for (const { id } of projects) await this.#read(`${PROJECTS}/${id}`, stored);
    expect(Object.fromEntries(stored)).toMatchObject(Object.fromEntries(this.#acknowledged));
    expect(new Set(stored.values()).size, "bundles that were stored once").toBe(stored.size);

    const count = async (table: string) => Number((await query(`SELECT count(*) AS n FROM "${table}"`))[0].n);
    expect({
      projects: await count("Project"),
      revisions: await count("Revision"),
      files: await count("RevisionFile"),
      blobs: await count("Blob"),
    }).toEqual({
      projects: projects.length,
      revisions: stored.size,
      files: 3 * stored.size,
      blobs: 1 + 2 * stored.size,
    });
    return { unacknowledged: stored.size - this.acknowledged };
  }

  async #read(project: string, stored: Map<string, string>) {
    const { revision, diagnostics } = (await this.user.must("GET", project)).json;
    expect(diagnostics).toEqual([]);
    for (let number = 1; number <= revision; number++) {
      const { bytes } = await this.user.must("GET", `${project}/revisions/${number}/files.zip`);
      const tag = this.#sent.get(fingerprint(unzipSync(bytes)));
      expect(tag, `the bundle that ${project}/revisions/${number} equals`).toBeDefined();
      stored.set(`${project}/${number}`, tag);
    }
    const tag = stored.get(`${project}/${revision}`);
    const checked = await this.user.must("POST", `${project}/validate`, `<${tag} xmlns="urn:own">7</${tag}>`);
    expect(checked.json).toEqual({ valid: true, issues: [] });
  }
}
