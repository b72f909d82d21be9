export type { TokenSettings, UsernameTokenSettings } from "../soap/tokens/settings.js";
export { SecurityError } from "./errors.js";
export type * from "./settings.js";
export { wsSecurity } from "./ws-security.js";
