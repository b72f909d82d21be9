import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { UsageError } from "../errors.js";
import { readCertificates, readKeyStore } from "../node/key-store.js";
import type { KeySettings } from "./settings.js";

export interface Identity {
  readonly privateKey: KeyObject;
  readonly certificate: X509Certificate;
}

export async function readIdentity(settings: KeySettings, setting: string): Promise<Identity> {
  const { key, password, keyPassword, alias } = settings;
  const data = settings.keyStore ?? settings.certificate ?? key;
  if (data === undefined) throw new UsageError(`The setting ${setting} needs a keyStore, or a key and a certificate.`);
  const pair = await readKeyStore({ data, key, password, keyPassword, alias }, `The WS-Security key in ${setting}`);
  return { privateKey: createPrivateKey(pair.key), certificate: new X509Certificate(pair.certificates[0]) };
}

export async function certificatesIn(data: string, setting: string): Promise<X509Certificate[]> {
  return (await readCertificates(data, `The WS-Security setting ${setting}`)).map((pem) => new X509Certificate(pem));
}
