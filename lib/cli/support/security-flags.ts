import { type Command, Option } from "commander";
import type { Cipher, Digest, KeyReference } from "../../runtime/security/settings.js";

export interface SecurityFlags {
  readonly wss?: string;
  readonly wssUser?: string;
  readonly wssDigest?: boolean;
  readonly wssNonce?: boolean;
  readonly wssTimestamp?: boolean;
  readonly wssCert?: string;
  readonly wssKey?: string;
  readonly wssPass?: string;
  readonly wssAlias?: string;
  readonly wssSign?: boolean;
  readonly wssSignHeader?: string[];
  readonly wssHash?: Digest;
  readonly wssReference?: KeyReference;
  readonly wssVerify?: string[];
  readonly wssEncrypt?: string;
  readonly wssCipher?: Cipher;
}

export function addSecurityFlags(command: Command): Command {
  const add = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
  const options = [
    new Option("--wss-user <user:password>", "send a UsernameToken; or @file").env("SOAPSTONE_WSS_USER"),
    new Option("--wss-digest", "with a digest in place of the password"),
    new Option("--wss-nonce", "with a nonce and the time (a digest has them by default)"),
    new Option("--no-wss-nonce", "without them"),
    new Option("--wss-timestamp", "send a Timestamp"),
    new Option("--wss-cert <file>", "your certificate, to sign and decrypt with: PEM, PKCS#12 or JKS"),
    new Option("--wss-key <file>", "its private key, where that is apart"),
    new Option("--wss-pass <password>", "of the key store or the key; or @file").env("SOAPSTONE_WSS_PASS"),
    new Option("--wss-alias <name>", "which key of the store"),
    new Option("--no-wss-sign", "use your key to decrypt only"),
    new Option("--wss-sign-header <name>", "a further header to sign; may be repeated").argParser(add),
    new Option("--wss-hash <name>", "sha256 (the default), sha384, sha512 or sha1"),
    new Option(
      "--wss-reference <kind>",
      "binarySecurityToken (the default), issuerSerial, subjectKeyIdentifier or thumbprint",
    ),
    new Option("--wss-verify <file>", "accept only replies signed with this certificate; may be repeated").argParser(
      add,
    ),
    new Option("--wss-encrypt <file>", "encrypt the Body for this certificate"),
    new Option("--wss-cipher <name>", "aes256-gcm (the default), aes128-cbc, aes256-cbc and others"),
    new Option("--wss <json>", "any settings of wsSecurity, under those of the flags: JSON or @file"),
  ];
  for (const option of options) command.addOption(option.helpGroup("WS-Security:"));
  return command;
}
