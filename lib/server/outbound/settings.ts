import type { Environment } from "../environment.js";
import { type AllowRule, parseAllowRule } from "./allow-list.js";

export interface OutboundSettings {
  /** The private places that may be reached in public mode. */
  readonly allow: readonly AllowRule[] | "all";
}

export function readOutboundSettings(env: Environment): OutboundSettings {
  const entries = env.text("SOAPSTONE_OUTBOUND_ALLOW")?.match(/[^\s,]+/g) ?? [];
  if (entries.length === 1 && entries[0] === "*") return { allow: "all" };
  const allow = [...entries].flatMap((entry) => {
    const rule = parseAllowRule(entry);
    if (rule) return [rule];
    env.refuse(
      `SOAPSTONE_OUTBOUND_ALLOW has "${entry}". Give addresses, ranges or host names with commas between, such as 10.0.0.0/8,erp.corp.example:8443, or * alone.`,
    );
    return [];
  });
  return { allow };
}
