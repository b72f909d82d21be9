import { Budget } from "../../compiler/bundle/limits.js";
import { safeName } from "../../compiler/bundle/paths.js";
import { listZip } from "../../compiler/bundle/zip.js";
import type { OptionsView } from "../../server/api/options.js";
import type { RevisionView } from "../../server/api/transfer.js";
import type { ProjectView } from "../../server/api/views.js";
import { Client } from "./client.js";
import type { RemoteFlags } from "./flags.js";
import { findTarget } from "./target.js";
import { CONFIG, type Written, writeOne, writePulled } from "./write-pulled.js";

export interface PullFlags extends RemoteFlags {
  readonly out: string;
  readonly bindings?: boolean;
  readonly export?: boolean;
  readonly revision?: number;
  readonly force?: boolean;
}

export interface Pulled extends Written, Pick<ProjectView, "id" | "url" | "name" | "revision"> {
  readonly out: string;
}

/** Far above any project, and still a bound on what a server can make this command unpack. */
const LIMITS = { maxBytes: 2 ** 30, maxFiles: 50_000 };

export async function pullProject(project: string, flags: PullFlags): Promise<Pulled> {
  const { out, force = false } = flags;
  const client = await Client.open(await findTarget(project, flags), flags);
  const path = await client.projectPath();
  const { id, url, name, revision: latest } = await client.json<ProjectView>("GET", path);
  const revision = flags.revision ?? latest;
  const about = { id, url, name, revision, out };
  if (flags.export) {
    return {
      ...about,
      ...writeOne(out, safeName(`${name}-export.zip`), await client.zip(`${path}/export.zip`), force),
    };
  }
  const at = `${path}/revisions/${revision}`;
  if (flags.bindings) return { ...about, ...writePulled(out, unzip(await client.zip(`${at}/bindings.zip`)), force) };

  const files = unzip(await client.zip(`${at}/files.zip`), "contract/");
  const { entries } = await client.json<RevisionView>("GET", at);
  const { options } = await client.json<OptionsView>("GET", `${path}/options`);
  const config = { entries: entries.map((entry) => `contract/${entry}`), ...options };
  files.set(CONFIG, Buffer.from(`${JSON.stringify(config, null, 2)}\n`));
  return { ...about, ...writePulled(out, files, force, "contract/") };
}

function unzip(zip: Uint8Array, folder = ""): Map<string, Uint8Array> {
  const entries = [...listZip("The server's answer", zip)];
  const budget = new Budget(LIMITS);
  for (const { name, size } of entries) budget.spend(name, size);
  return new Map(entries.map(({ name, read }) => [folder + name, read()]));
}
