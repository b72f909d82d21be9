import type { SecretKey } from "../../server/api/calls.js";
import type { Host } from "../../server/checks/run-check.js";
import { secretVariable, shouted } from "../../server/checks/secret-variables.js";
import type { Scopes } from "../../server/keep/references.js";

/** Secrets from environment variables. As in the playground, one value goes to one origin. */
export function environmentSecrets(env: NodeJS.ProcessEnv): Pick<Host, "secrets" | "explainMissing"> {
  /** The origin that first asked for each variable. */
  const owners = new Map<string, string>();

  function variableFor({ name, origin }: SecretKey, { proxy }: Scopes): string {
    const general = secretVariable(name, origin === proxy?.origin);
    const specific = `${general}_AT_${shouted(new URL(origin).host)}`;
    if (env[specific]) return specific;
    if (!owners.has(general)) owners.set(general, origin);
    return owners.get(general) === origin ? general : specific;
  }

  return {
    // An empty one counts as missing: that is what CI systems give for a secret that they withhold.
    secrets: (wanted, scopes) =>
      wanted.flatMap((key) => {
        const value = env[variableFor(key, scopes)];
        return value ? [{ ...key, value }] : [];
      }),
    explainMissing: (missing, scopes) =>
      missing
        .map(
          (key) =>
            `Set the environment variable ${variableFor(key, scopes)} to the secret ${key.name} for ${key.origin}.`,
        )
        .join("\n"),
  };
}
