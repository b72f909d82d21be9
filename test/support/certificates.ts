import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const EC = "ec -pkeyopt ec_paramgen_curve:P-256";

/** Fresh test certificates from OpenSSL: `ca` signs `server` and `issuer`, which signs `client`; `other` is a stranger. */
export class Certificates {
  readonly folder = mkdtempSync(join(tmpdir(), "soapstone-keys-"));

  constructor() {
    this.issue("ca", EC);
    this.issue("other", EC);
    this.issue("issuer", EC, "ca");
    this.issue("server", "rsa:2048", "ca", "-addext subjectAltName=DNS:localhost -addext basicConstraints=CA:false");
    this.issue("client", EC, "issuer", "-addext basicConstraints=CA:false");
    this.openssl(
      "pkcs12 -export -in client.pem -inkey client.key -certfile issuer.pem -name client -out client.p12 -passout pass:sesame",
    );
  }

  issue(name: string, key: string, by?: string, more = "") {
    const signer = by ? `-CA ${by}.pem -CAkey ${by}.key` : "";
    this.openssl(
      `req -x509 -days 2 -nodes -newkey ${key} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${signer} ${more}`,
    );
  }

  openssl(words: string) {
    this.run("openssl", words);
  }

  run(command: string, words: string) {
    execFileSync(command, words.trim().split(/ +/), { cwd: this.folder, stdio: "pipe" });
  }

  path(name: string) {
    return join(this.folder, name);
  }

  read(name: string) {
    return readFileSync(this.path(name));
  }

  text(name: string) {
    return this.read(name).toString();
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
