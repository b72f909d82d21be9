import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { isLoopbackHost, withoutBrackets } from "../outbound/addresses.js";
import type { ProblemDetails } from "../problem.js";
import type { Settings } from "../settings.js";

type HostSettings = Pick<Settings, "host" | "publicOrigin">;

/**
 * Refuses what another site could make a browser send: a foreign Host is DNS rebinding, and a foreign Origin is a
 * forged request. Scripts send no Origin, and pass.
 */
export function checkHostAndOrigin(
  headers: IncomingHttpHeaders,
  settings: HostSettings,
  viaTrustedProxy = false,
): ProblemDetails | undefined {
  const { origin } = headers;
  const publicUrl = settings.publicOrigin === undefined ? undefined : new URL(settings.publicOrigin);
  // A proxy may put the instance's name in Host.
  const forwarded = viaTrustedProxy && publicUrl ? headers["x-forwarded-host"]?.toString().split(",")[0] : undefined;
  const host = forwarded?.trim() ?? headers.host ?? "";
  const own = /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`) ? new URL(`http://${host}`) : undefined;
  if (!own || !isOwnHost(own.hostname, settings)) {
    const detail = `This server does not answer to the host "${host}". To serve it under that name, set SOAPSTONE_PUBLIC_URL.`;
    return { status: 403, code: "foreign-host", detail };
  }
  // Where the public URL is https, a page at the same name over http is not this server's.
  const ownOrigin = own.host === publicUrl?.host ? publicUrl.origin : own.origin;
  if (origin === undefined || origin === ownOrigin || origin === settings.publicOrigin) return undefined;
  const detail = `Requests from pages of "${origin}" are refused. If that is this server's address, set SOAPSTONE_PUBLIC_URL to it.`;
  return { status: 403, code: "foreign-origin", detail };
}

function isOwnHost(name: string, { host, publicOrigin }: HostSettings): boolean {
  if (isLoopbackHost(name) || (publicOrigin && name === new URL(publicOrigin).hostname)) return true;
  if (isLoopbackHost(host)) return false;
  // Rebinding needs a name of the attacker's, so a literal address is safe.
  return isIP(withoutBrackets(name)) !== 0 || name === host.toLowerCase() || name === hostname().toLowerCase();
}
