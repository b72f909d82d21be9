import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { type Contents, KeyStoreProblem, type Passwords, wrongPassword } from "./contents.js";

export function readPem(text: string, { password, keyPassword = password }: Passwords): Contents {
  const contents: Contents = { keys: [], certificates: [] };
  // PEM arrives indented from YAML, and with "\n" written out from environment variables.
  const plain = text.replace(/\\r|\r/g, "").replace(/\\n/g, "\n");
  for (const [, label = "", body = ""] of plain.matchAll(/-----BEGIN ([A-Z\d ]+)-----((?:[^-]|-(?!-))*)-----END/g)) {
    const block = `-----BEGIN ${label}-----\n${body.trim().replace(/^[ \t]+/gm, "")}\n-----END ${label}-----\n`;
    if (label.endsWith("CERTIFICATE")) contents.certificates.push(new X509Certificate(block));
    else if (label.endsWith("PRIVATE KEY")) contents.keys.push({ read: () => readKey(block, keyPassword) });
    else if (label === "PKCS7") {
      throw new KeyStoreProblem("is PKCS#7. Convert it with: openssl pkcs7 -print_certs -in FILE");
    }
  }
  return contents;
}

function readKey(key: string, password: string | undefined): KeyObject {
  try {
    return createPrivateKey({ key, passphrase: password ?? "" });
  } catch (error) {
    throw key.includes("ENCRYPTED") ? wrongPassword(password) : error;
  }
}
