import type { Issue } from "../runtime/errors.js";

/** A MIME part in JSON form. */
export interface JsonAttachment {
  readonly contentId: string;
  readonly contentType: string;
  /** base64 */
  readonly data: string;
}

export interface FaultOutcome {
  /** `{namespace}local` */
  readonly code: string;
  readonly subcodes?: readonly string[];
  readonly reason: string;
  readonly node?: string;
  readonly role?: string;
  /** Set for a fault that the operation declares. */
  readonly name?: string;
  readonly detail?: unknown;
  readonly headers?: Record<string, unknown>;
}

/** How a call ended, in JSON form. The `body` of a one-way operation is `null`. */
export type CallOutcome =
  | {
      readonly body: unknown;
      readonly headers: Record<string, unknown>;
      readonly warnings: readonly Issue[];
      readonly attachments?: readonly JsonAttachment[];
    }
  | { readonly fault: FaultOutcome }
  | { readonly error: { readonly kind: string; readonly message: string; readonly issues?: readonly Issue[] } };
