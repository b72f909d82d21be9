import { UsageError } from "../../errors.js";
import { findIllegalCharacter } from "../../xml/characters.js";
import { checkShape, type Group } from "./shape.js";

export interface UsernameTokenSettings {
  readonly username: string;
  /** Leave it out for a token that only names the user. */
  readonly password?: string | undefined;
  /** `"text"` by default. */
  readonly passwordType?: "text" | "digest" | undefined;
  /** By default, with a digest only. */
  readonly nonce?: boolean | undefined;
  /** By default, with a digest only. */
  readonly created?: boolean | undefined;
}

/** The part of WS-Security that needs no keys. */
export interface TokenSettings {
  readonly usernameToken?: UsernameTokenSettings | undefined;
  /** A message lives for 300 seconds by default. */
  readonly timestamp?: boolean | { readonly ttlSeconds?: number | undefined } | undefined;
  /** Of the Security header. `true` by default. */
  readonly mustUnderstand?: boolean | undefined;
  /** The Security header's `actor`, or in SOAP 1.2 its `role`. */
  readonly actor?: string | undefined;
}

/** `further` has the settings that an entry adds to the tokens'. */
export function checkSettings(settings: TokenSettings, further: Group = {}): void {
  checkShape(settings, {
    usernameToken: {
      "username!": "text",
      password: "text",
      passwordType: ["text", "digest"],
      nonce: "flag",
      created: "flag",
    },
    timestamp: typeof settings?.timestamp === "object" ? { ttlSeconds: "seconds" } : "flag",
    mustUnderstand: "flag",
    actor: "text",
    ...further,
  });
  const { username = "", password = "", passwordType } = settings.usernameToken ?? {};
  if (findIllegalCharacter(`${username} ${passwordType === "digest" ? "" : password} ${settings.actor}`) >= 0) {
    throw new UsageError(
      "The WS-Security user name, password or actor has a character that XML cannot hold. Remove it.",
    );
  }
}
