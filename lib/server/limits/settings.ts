import type { Environment } from "../environment.js";

export type LimitSettings = object;

export function readLimitSettings(_env: Environment, _loopbackOnly: boolean): LimitSettings {
  return {};
}
