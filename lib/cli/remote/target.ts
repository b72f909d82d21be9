import { Failure } from "../support/failure.js";
import { printNotes } from "../support/output.js";
import { readSecret } from "../support/transport.js";
import type { RemoteFlags } from "./flags.js";

export interface Target {
  readonly origin: string;
  readonly token?: string;
  readonly projectId?: string;
  /** The path of a share link, which stands in for both a project's id and a token. */
  readonly link?: string;
}

const PROJECT_PATH = /^\/(?:p|api\/v1\/projects)\/([\w-]+)(?:\/|$)/;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function projectIdIn(url: URL): string | undefined {
  return PROJECT_PATH.exec(url.pathname)?.[1];
}

/** Where a command goes, and as whom. `project` is an id, a project's URL or a share link. */
export async function findTarget(project: string | undefined, flags: RemoteFlags): Promise<Target> {
  const url = project !== undefined && /^https?:\/\//i.test(project) ? URL.parse(project) : null;
  const server = serverOf(flags);
  const origin = url?.origin ?? server;
  if (url && flags.server && server !== origin) {
    throw new Failure("usage", `The project is on ${origin}, and --server says ${server}. Leave --server out.`);
  }
  if (url && /^\/s\/[\w-]+$/.test(url.pathname)) return { origin: url.origin, link: url.pathname };

  const projectId = url ? projectIdIn(url) : project;
  if (project !== undefined && !/^[\w-]+$/.test(projectId ?? "")) {
    throw new Failure("usage", "That names no project. Give its id, its address (https://host/p/ID) or a share link.");
  }
  if (!origin) throw new Failure("usage", "Name the server with --server or SOAPSTONE_SERVER.");
  if (server && server !== origin && flags.token === undefined) {
    const remedy = "Give that server's token with --token.";
    throw new Failure("usage", `SOAPSTONE_TOKEN is for ${server}, so it is not sent to ${origin}. ${remedy}`);
  }
  return { origin, token: await tokenFor(origin, flags), ...(projectId && { projectId }) };
}

function serverOf(flags: RemoteFlags): string | undefined {
  const text = flags.server ?? process.env.SOAPSTONE_SERVER;
  if (!text) return undefined;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new Failure("usage", "SOAPSTONE_SERVER must be a URL that starts with http:// or https://.");
}

async function tokenFor(origin: string, flags: RemoteFlags): Promise<string> {
  const token = (await readSecret(flags.token ?? process.env.SOAPSTONE_TOKEN))?.trim();
  if (!token) {
    throw new Failure("usage", `Set SOAPSTONE_TOKEN to an API token. You can make one at ${origin}/account.`);
  }
  if (!/^[!-~]+$/.test(token)) throw new Failure("usage", "The token has characters that none has. Copy it again.");
  const { protocol, hostname } = new URL(origin);
  if (protocol === "http:" && !LOOPBACK.test(hostname)) {
    printNotes([`soapstone: warning: the token goes to ${origin} unencrypted. Use https:// if the server has it.`]);
  }
  return token;
}
