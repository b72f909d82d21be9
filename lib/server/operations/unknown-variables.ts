import { nearMiss } from "../../runtime/near-miss.js";
import type { Variables } from "../environment.js";

/** Those of the other commands, the build and the tests. */
const OTHERS =
  /^SOAPSTONE_((PROXY_)?SECRET_\w+|TEST_\w+|(PROXY_|WSS_)?USER|(WSS_|KEY_|CACERT_)?PASS|PASSWORD|BEARER|TOKEN|SERVER|SHARED|DIST_DIR)$/;

const bare = (name: string): string => name.replace(/^SOAPSTONE_/i, "");

/** A warning for each variable that looks like a setting and is none. Values are left out: they may be secret. */
export function unknownVariables(variables: Variables, settings: readonly string[]): string[] {
  const known = new Map([...settings, "PORT"].map((name) => [bare(name), name]));
  return Object.keys(variables)
    .filter((name) => /^SOAPSTONE_/i.test(name) && !settings.includes(name))
    .flatMap((name) => {
      const meant = known.get(bare(name)) ?? known.get(nearMiss(bare(name), known.keys()) ?? "");
      if (!meant && OTHERS.test(name)) return [];
      return `${name} is not a setting, and is ignored.${meant ? ` Did you mean ${meant}?` : ""}`;
    });
}
