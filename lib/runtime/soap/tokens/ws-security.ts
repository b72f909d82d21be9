import { UsageError } from "../../errors.js";
import type { EnvelopeHook } from "../client/options.js";
import { addToSecurityHeader } from "./security-header.js";
import { checkSettings, type TokenSettings } from "./settings.js";
import { writeTokens } from "./write-tokens.js";

/** UsernameToken and Timestamp, for `envelopeHooks`. The `/security` entry's `wsSecurity` also signs and encrypts. */
export function wsSecurity(settings: TokenSettings): EnvelopeHook {
  const keyed = Object.entries(settings ?? {}).find(
    ([key, value]) => /^(sign|verify|encrypt|decrypt)$/.test(key) && value,
  );
  if (keyed) throw new UsageError(`"${keyed[0]}" needs Node. Import wsSecurity from the /security entry instead.`);
  checkSettings(settings);
  if (!settings.usernameToken && !settings.timestamp) return {};
  return { outgoing: async (envelope) => addToSecurityHeader(envelope, await writeTokens(settings), settings) };
}
