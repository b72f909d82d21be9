import type { Environment } from "../environment.js";

export type OutboundSettings = object;

export function readOutboundSettings(_env: Environment, _loopbackOnly: boolean): OutboundSettings {
  return {};
}
