import { isUtf8 } from "node:buffer";
import type { HttpRequest } from "../../../runtime/http/transport.js";
import type { CallSettings } from "../../api/calls.js";
import type { Placeholders } from "./placeholders.js";

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A command for a POSIX shell. `request` lacks what `settings.auth` adds. */
export function curlCommand(request: HttpRequest, settings: CallSettings, placeholders: Placeholders): string {
  const { auth, tls, security } = settings;
  const proxy = settings.proxy || undefined;
  const word = (text: string): string =>
    placeholders
      .split(text)
      .map((piece, index) => (index % 2 ? `"$${piece}"` : piece && quoted(piece)))
      .join("") || "''";
  const login = auth && "ntlm" in auth ? auth.ntlm : auth && "username" in auth ? auth : undefined;
  const domain = auth && "ntlm" in auth && auth.ntlm.domain ? `${auth.ntlm.domain}\\` : "";
  const options = [
    `--globoff --url ${word(request.url)}`,
    ...Object.entries(request.headers).map(
      ([name, value]) => `--header ${word(value ? `${name}: ${value}` : `${name};`)}`,
    ),
    auth && "bearer" in auth && `--header ${word(`authorization: Bearer ${auth.bearer}`)}`,
    auth && "ntlm" in auth && "--ntlm",
    login && `--user ${word(`${domain}${login.username}:${login.password}`)}`,
    tls?.ca && "--cacert ca.pem",
    tls?.clientCertificate && "--cert client.pem",
    settings.proxy === false && "--noproxy '*'",
    proxy?.url && `--proxy ${word(proxy.url)}`,
    proxy?.username && `--proxy-user ${word(`${proxy.username}:${proxy.password ?? ""}`)}`,
    proxy?.noProxy && `--noproxy ${word(proxy.noProxy)}`,
    proxy?.tunnel && "--proxytunnel",
    settings.compressReplies !== false && "--compressed",
    settings.compressRequests && "--header 'content-encoding: gzip'",
    "--data-binary @-",
  ];
  const command = `${printBody(request.body, placeholders)} |${settings.compressRequests ? " gzip |" : ""}\ncurl ${options.filter(Boolean).join(" \\\n  ")}`;
  const wanted = placeholders.variables.filter((name) => command.includes(`"$${name}"`));
  const notes = [
    wanted.length > 0 && `Set ${wanted.join(", ")} first. Escape a value that goes into the XML or the URL.`,
    (tls?.ca || tls?.clientCertificate) && "Put your certificates in the PEM files that the command names.",
    (tls?.serverName || tls?.dangerouslySkipHostNameCheck || tls?.dangerouslyAllowLegacyTls) &&
      "The settings for the server's name and for legacy TLS are left out.",
    (security?.sign || security?.encrypt) && "curl cannot sign or encrypt, so this message is neither.",
    security?.usernameToken?.passwordType === "digest" &&
      "curl cannot make a password digest, so the UsernameToken is left out.",
    security?.timestamp && "The WS-Security timestamp in it will expire.",
  ];
  return [...notes.filter(Boolean).map((note) => `# ${note}`), command].join("\n");
}

/** Through printf, which takes any byte and any length, as an argument of curl does not. */
function printBody(body: Uint8Array, placeholders: Placeholders): string {
  const isText = isUtf8(body);
  const pieces = placeholders.split(Buffer.from(body).toString(isText ? "utf8" : "latin1"));
  const octal = (character: string): string =>
    [...Buffer.from(character, isText ? "utf8" : "latin1")]
      .map((byte) => `\\${byte.toString(8).padStart(3, "0")}`)
      .join("");
  const format = pieces.map((piece, index) =>
    index % 2 ? "%s" : piece.replace(/[%\\]/g, "$&$&").replace(isText ? /(?!\n)\p{Cc}/gu : /[^\n -~]/g, octal),
  );
  const values = pieces.filter((_, index) => index % 2).map((name) => ` "$${name}"`);
  return `printf -- ${quoted(format.join(""))}${values.join("")}`;
}
