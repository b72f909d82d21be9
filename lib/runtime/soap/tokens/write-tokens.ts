import { UsageError } from "../../errors.js";
import { concatBytes, utf8 } from "../../http/bytes.js";
import { randomUuid } from "../../http/random.js";
import { toBase64 } from "../../values/binary.js";
import { escapeText } from "../../xml/characters.js";
import { MESSAGE_SECURITY, USERNAME_PROFILE, WSSE, WSU } from "./names.js";
import type { TokenSettings, UsernameTokenSettings } from "./settings.js";

/** The Timestamp and the UsernameToken, fresh for each message. */
export async function writeTokens({ timestamp, usernameToken }: TokenSettings): Promise<string> {
  const now = Date.now();
  const created = `<wsu:Created>${new Date(now).toISOString()}</wsu:Created>`;
  let xml = "";
  if (timestamp) {
    const { ttlSeconds = 300 } = timestamp === true ? {} : timestamp;
    const expires = `<wsu:Expires>${new Date(now + ttlSeconds * 1000).toISOString()}</wsu:Expires>`;
    xml += `<wsu:Timestamp xmlns:wsu="${WSU}" wsu:Id="TS-${randomUuid()}">${created}${expires}</wsu:Timestamp>`;
  }
  return usernameToken ? xml + (await writeUsernameToken(usernameToken, new Date(now).toISOString())) : xml;
}

async function writeUsernameToken(settings: UsernameTokenSettings, now: string): Promise<string> {
  const { username, password } = settings;
  const isDigest = settings.passwordType === "digest";
  const nonce = crypto.getRandomValues(new Uint8Array((settings.nonce ?? isDigest) ? 16 : 0));
  const created = (settings.created ?? isDigest) ? now : "";
  let xml = `<wsse:Username>${escapeText(username)}</wsse:Username>`;
  if (password !== undefined) {
    const text = isDigest ? await passwordDigest(nonce, created, password) : escapeText(password);
    xml += `<wsse:Password Type="${USERNAME_PROFILE}#Password${isDigest ? "Digest" : "Text"}">${text}</wsse:Password>`;
  }
  if (nonce.length > 0)
    xml += `<wsse:Nonce EncodingType="${MESSAGE_SECURITY}#Base64Binary">${toBase64(nonce)}</wsse:Nonce>`;
  if (created) xml += `<wsu:Created>${created}</wsu:Created>`;
  return `<wsse:UsernameToken xmlns:wsse="${WSSE}" xmlns:wsu="${WSU}" wsu:Id="UT-${randomUuid()}">${xml}</wsse:UsernameToken>`;
}

async function passwordDigest(nonce: Uint8Array, created: string, password: string): Promise<string> {
  if (!crypto.subtle) throw new UsageError("A page can make a password digest only if it is served over HTTPS.");
  const input = Uint8Array.from(concatBytes([nonce, utf8(created + password)]));
  return toBase64(new Uint8Array(await crypto.subtle.digest("SHA-1", input)));
}
