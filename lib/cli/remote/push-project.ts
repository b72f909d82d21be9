import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { OptionsView } from "../../server/api/options.js";
import { MAX_NAME_LENGTH, name as nameRule } from "../../server/api/requests.js";
import type { RevisionOutcome } from "../../server/api/versions.js";
import type { CreatedProject, ProjectView } from "../../server/api/views.js";
import { sha256, unshared } from "../../server/storage/bytes.js";
import { mayBeExport } from "../../server/transfer/layout.js";
import { writeArchive } from "../../server/transfer/write-archive.js";
import { Failure } from "../support/failure.js";
import { Client, PROJECTS } from "./client.js";
import type { RemoteFlags } from "./flags.js";
import { type LocalFlags, type LocalProject, readLocalProject } from "./local-project.js";
import { findTarget } from "./target.js";

export interface PushFlags extends RemoteFlags, LocalFlags {
  readonly project?: string;
  readonly name?: string;
}

export interface Pushed extends CreatedProject, RevisionOutcome {
  readonly created: boolean;
  readonly optionsChanged: boolean;
}

export async function pushProject(contracts: readonly string[], flags: PushFlags): Promise<Pushed> {
  const target = await findTarget(flags.project, flags);
  const fault = nameRule.optional().safeParse(flags.name).error?.issues[0];
  if (fault) throw new Failure("usage", `--name ${fault.message}.`);
  const exported = exportAmong(contracts);
  const local = exported ? undefined : await readLocalProject(contracts, flags);
  const form = new FormData();
  form.append("files", exported ?? new File([unshared(archiveOf(local as LocalProject))], "push.zip"));
  const client = await Client.open(target, flags);

  if (flags.project === undefined) {
    if (flags.name) form.append("name", flags.name);
    const { id } = await client.json<CreatedProject>("POST", PROJECTS, form);
    const view = await client.json<ProjectView>("GET", `${PROJECTS}/${id}`);
    return { ...summaryOf(view), created: true, changed: true, optionsChanged: view.optionsVersion > 0 };
  }
  const path = await client.projectPath();
  // Read first: a wrong token or id then costs no upload.
  const stored = await client.json<OptionsView>("GET", `${path}/options`);
  const { changed } = await client.json<RevisionOutcome>("POST", `${path}/revisions/upload`, form);
  const optionsChanged = local?.options !== undefined && !isDeepStrictEqual(local.options, stored.options);
  if (optionsChanged) await client.json("PUT", `${path}/options`, { options: local.options, version: stored.version });
  if (flags.name) await client.json("PATCH", path, { name: flags.name });
  return { ...summaryOf(await client.json<ProjectView>("GET", path)), created: false, changed, optionsChanged };
}

function summaryOf({ id, url, name, revision, diagnostics }: ProjectView): CreatedProject & { revision: number } {
  return { id, url, name, revision, diagnostics };
}

function exportAmong([path, ...others]: readonly string[]): File | undefined {
  if (!path || others.length > 0 || !/\.zip$/i.test(path) || !statSync(path, { throwIfNoEntry: false })?.isFile())
    return;
  const bytes = readFileSync(path);
  return mayBeExport({ path, bytes }) ? new File([bytes], basename(path)) : undefined;
}

/** As an export of one revision, which unlike plain files has their URLs, the entries and the options. */
function archiveOf({ name, sourceUrl, options, files, entries }: LocalProject): Uint8Array {
  const createdAt = new Date();
  const hashed = files.map(({ path, url, bytes }) => ({ path, url: url ?? null, blobHash: sha256(bytes), bytes }));
  return writeArchive({
    name: nameRule.safeParse(name.slice(0, MAX_NAME_LENGTH).replace(/\p{Cs}/gu, "")).data ?? "Untitled",
    createdAt,
    sourceUrl: sourceUrl ?? null,
    options: JSON.stringify(options ?? {}),
    revisions: [{ number: 1, createdAt, note: null, entries: JSON.stringify(entries), files: hashed }],
    blobs: new Map(hashed.map(({ blobHash, bytes }) => [blobHash, bytes])),
    requests: [],
    environments: [],
    scripts: [],
    mock: null,
    calls: [],
  });
}
