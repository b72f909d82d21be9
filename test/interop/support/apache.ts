import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requireStack, type Stack, startStack } from "./stack.js";

const APACHE = "/usr/sbin/apache2";
const MODULES = "mpm_event authn_core authz_core authz_user auth_gssapi proxy proxy_http ssl".split(" ");

export const NTLM_USER = { username: "WORKS\\miller", password: "Grist-mill 1" };

export const NTLM = `<Location /ntlm>
  AuthType GSSAPI
  AuthName ledger
  GssapiAllowedMech ntlmssp
  GssapiConnectionBound On
  Require valid-user
</Location>`;

/** Apache in front of another stack. `log()` gives each request's status and length. */
export async function startApache(backend: Stack, directives: string) {
  requireStack("apache2-bin", APACHE, "-v");
  requireStack("libapache2-mod-auth-gssapi", "test", "-f", "/usr/lib/apache2/modules/mod_auth_gssapi.so");
  requireStack("gss-ntlmssp", "grep", "-rq", "ntlmssp", "/etc/gss/mech.d");
  const folder = mkdtempSync(join(tmpdir(), "soapstone-apache-"));
  // Started by root, Apache runs as another user.
  chmodSync(folder, 0o755);
  const at = (name: string) => join(folder, name);
  writeFileSync(at("users"), `${NTLM_USER.username.replace("\\", ":")}:${NTLM_USER.password}\n`);
  const stack = await startStack(
    (host, port) => {
      const lines = [
        ...MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
        `ServerRoot ${folder}\nServerName localhost\nListen ${host}:${port}\nPidFile pid\nErrorLog errors`,
        'CustomLog access "%>s %{Content-Length}i"',
        `User #65534\nGroup #65534\nProxyPass / ${backend.url}/`,
        directives,
      ];
      writeFileSync(at("conf"), `${lines.join("\n")}\n`);
      return [APACHE, "-f", at("conf"), "-DFOREGROUND"];
    },
    { NTLM_USER_FILE: at("users") },
  );
  return {
    url: stack.url,
    log: () => readFileSync(at("access"), "utf8").split("\n").filter(Boolean),
    async stop() {
      await stack.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
