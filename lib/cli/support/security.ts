import { isMembers } from "../../runtime/codec/properties.js";
import type { EnvelopeHook } from "../../runtime/index.js";
import { Failure } from "./failure.js";
import { readInput, readJsonOption } from "./input.js";
import type { SecurityFlags } from "./security-flags.js";
import { readCredentials, readSecret } from "./transport.js";

type Settings = Record<string, unknown>;

/** The hook that the flags stand for, if any. `wsSecurity` checks the settings. */
export async function securityHooks(flags: SecurityFlags): Promise<EnvelopeHook[]> {
  const settings = await readSettings(flags);
  if (Object.keys(settings).length === 0) return [];
  return [(await import("../../runtime/security/index.js")).wsSecurity(settings)];
}

async function readSettings(flags: SecurityFlags): Promise<Settings> {
  const given = flags.wss === undefined ? {} : await readJsonOption("--wss", flags.wss);
  if (!isMembers(given)) throw new Failure("usage", "--wss takes a JSON object.");
  const settings: Settings = { ...given };
  const merge = (group: string, members: Settings): void => {
    const defined = Object.entries(members).filter(([, value]) => value !== undefined);
    if (defined.length > 0) settings[group] = { ...(settings[group] as Settings), ...Object.fromEntries(defined) };
  };
  /** For flags that only adjust what another has switched on. */
  const adjust = (group: string, members: Settings, problem: string): void => {
    const isOn = group in settings;
    merge(group, members);
    if (!isOn && group in settings) throw new Failure("usage", problem);
  };

  merge("usernameToken", { ...(await readCredentials("--wss-user", flags.wssUser)) });
  adjust(
    "usernameToken",
    { passwordType: flags.wssDigest && "digest", nonce: flags.wssNonce, created: flags.wssNonce },
    "--wss-digest and --wss-nonce need --wss-user.",
  );
  if (flags.wssTimestamp) settings.timestamp ||= true;

  const owner = flags.wssSign === false ? "decrypt" : "sign";
  merge(owner, { keyStore: await readKeyFile(flags.wssCert) });
  adjust(
    owner,
    { key: await readKeyFile(flags.wssKey), alias: flags.wssAlias },
    "--wss-key and --wss-alias need --wss-cert.",
  );
  if (owner in settings) merge(owner, { password: await readSecret(flags.wssPass) });
  adjust(
    "sign",
    { headers: flags.wssSignHeader, digest: flags.wssHash, reference: flags.wssReference },
    "--wss-sign-header, --wss-hash and --wss-reference are about signing, which needs --wss-cert.",
  );

  merge("verify", { certificates: flags.wssVerify && (await Promise.all(flags.wssVerify.map(readKeyFile))) });
  merge("encrypt", { certificate: await readKeyFile(flags.wssEncrypt) });
  adjust("encrypt", { cipher: flags.wssCipher }, "--wss-cipher needs --wss-encrypt.");
  return settings;
}

/** A file as a setting takes it: PEM as text, and anything else in base64. */
async function readKeyFile(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const bytes = Buffer.from(await readInput(path));
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
  return /-----BEGIN |^[A-Za-z\d+/=\s]+$/.test(text) ? text : bytes.toString("base64");
}
