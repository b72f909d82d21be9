import { percentDecoded } from "../../attachments/attachment.js";
import { pack } from "../../attachments/write-multipart.js";
import { UsageError } from "../../errors.js";
import { utf8 } from "../../http/bytes.js";
import { quoteUri } from "../../http/media-type.js";
import type { HttpRequest } from "../../http/transport.js";
import { toBase64 } from "../../values/binary.js";
import type { HttpAuth, SoapRequest } from "./options.js";
import type { Call, WrittenRequest } from "./write-request.js";

/** SOAP's HTTP binding. */
export function httpRequest({ request, options }: Call, written: WrittenRequest, mtom: boolean): HttpRequest {
  const { soapVersion } = request.port;
  const { action, attachments } = written;
  const { contentType, body } = pack(written.xml, { soapVersion, action, mtom, attachments });
  const headers = new Map([["content-type", contentType]]);
  if (soapVersion === "1.1") headers.set("soapaction", quoteUri(action));
  if (options.auth) headers.set("authorization", authorization(options.auth));
  for (const [name, value] of Object.entries(request.headers)) headers.set(name.toLowerCase(), value);
  for (const [name, value] of headers) {
    // The value is left out of the message: it may be a secret.
    if (/^[\w!#$%&'*+.^`|~-]+$/.test(name) && !/[^\t -~\x80-\xff]/.test(value)) continue;
    throw new UsageError(
      `The HTTP header ${JSON.stringify(name)} has a character that a header cannot hold. Remove it.`,
    );
  }
  return { method: "POST", url: checkedEndpoint(request), headers: Object.fromEntries(headers), body };
}

/** Credentials in an address become HTTP Basic, so that they show in no message and no `wsa:To`. */
export function splitEndpoint(address: string): { endpoint: string; auth: HttpAuth | undefined } {
  const [, scheme, username = "", password = "", rest] =
    /^(https?:\/\/)([^/?#:]*)(?::([^/?#]*))?@(.*)$/i.exec(address) ?? [];
  if (scheme === undefined) return { endpoint: address, auth: undefined };
  return { endpoint: scheme + rest, auth: { username: percentDecoded(username), password: percentDecoded(password) } };
}

/** The last absolute address that passed, since a client calls the same one again and again. */
let checked: { readonly endpoint: string; readonly href: string } | undefined;

function checkedEndpoint({ endpoint, port }: SoapRequest): string {
  if (checked?.endpoint === endpoint) return checked.href;
  // In a page, a path is an address on the page's own server.
  const base = endpoint.startsWith("/") && typeof location === "object" ? location.href : undefined;
  const url = URL.canParse(endpoint, base) ? new URL(endpoint, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") {
    if (!base) checked = { endpoint, href: url.href };
    return url.href;
  }
  const problem = endpoint
    ? `The address "${endpoint}" is not an http or https URL`
    : `The port ${port.name} has no address`;
  throw new UsageError(`${problem}. Give the service's URL as the endpoint.`);
}

function authorization(auth: HttpAuth): string {
  return "bearer" in auth ? `Bearer ${auth.bearer}` : `Basic ${toBase64(utf8(`${auth.username}:${auth.password}`))}`;
}
