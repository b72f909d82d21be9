// What the page and a running script say to each other. The page trusts none of what it hears.

export interface Start {
  readonly script: string;
  /** The answer of GET …/modules. */
  readonly modules: Blob;
  /** Of the chosen environment. They hold no secret. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface LogEntry {
  readonly level: "log" | "warn" | "error";
  readonly text: string;
  /** In the script. */
  readonly line?: number | undefined;
}

/** A request of the generated client, taken apart for the call route. */
export interface ScriptCall {
  readonly service: string;
  readonly port: string;
  readonly operation: string;
  /** Left out for the port's own address. */
  readonly endpoint: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  readonly envelope: string;
  readonly attachments: readonly { contentId: string; contentType: string; data: string }[];
  readonly mtom: boolean;
}

export type ScriptReply =
  | {
      readonly status: number;
      readonly statusText: string;
      readonly headers: Record<string, string>;
      readonly body: Uint8Array;
    }
  | { readonly error: string };

export type FromScript =
  | { readonly type: "start" }
  | { readonly type: "log"; readonly entry: LogEntry }
  | { readonly type: "call"; readonly id: number; readonly call: ScriptCall }
  | { readonly type: "cancel"; readonly id: number }
  | { readonly type: "end"; readonly failed: boolean };

export type ToScript = { readonly id: number; readonly reply: ScriptReply };

export const MAX_LOG_ENTRIES = 1000;
export const MAX_LOG_LENGTH = 100_000;
