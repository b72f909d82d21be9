import { SoapstoneError } from "../errors.js";
import type { Exchange } from "../http/transport.js";

/** A reply that cannot be trusted or decrypted. The service may have done the work all the same. */
export class SecurityError extends SoapstoneError {
  static override readonly soapstoneClass: string = "SecurityError";
  override name = "SecurityError";
  declare readonly kind: "security";
  /** Set by the client. */
  declare readonly exchange: Exchange | undefined;

  constructor(message: string) {
    super("security", message);
  }
}
