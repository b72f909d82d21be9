import type { ScriptCall, ScriptReply } from "@/app/_editor/sandbox/protocol";
import { api, toApiError } from "@/app/_lib/api";
import type { CallRequest, CallView } from "@/lib/server/api/calls";

/** The client in the sandbox keeps the time, and cancels. */
const LONGEST_TIMEOUT_MS = 300_000;

/** Sends a script's request through the call route. The script decides only the fields that are named here. */
export async function relayCall(
  base: string,
  environment: string | undefined,
  call: ScriptCall,
  signal: AbortSignal,
): Promise<{ reply: ScriptReply; summary: string }> {
  try {
    const { service, port, operation, endpoint, headers, envelope, attachments, mtom } = call;
    const json: CallRequest = {
      ...{ service, port, operation, headers, envelope, attachments },
      ...(endpoint !== undefined && { endpoint }),
      ...(environment !== undefined && { environment }),
      // The envelope already has its addressing headers.
      settings: { mtom, addressing: false },
      timeoutMs: LONGEST_TIMEOUT_MS,
      forms: ["bytes"],
      history: false,
    };
    const { outcome, request, response, durationMs = 0 } = await api<CallView>(`${base}/call`, { json, signal });
    if (!response) throw new Error("error" in outcome ? outcome.error.message : "The service did not answer.");
    const { status, statusText, bytes = "" } = response;
    const text = atob(bytes);
    const body = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) body[index] = text.charCodeAt(index);
    // The server has followed the redirects that may be followed.
    const { location: _, ...received } = response.headers;
    return {
      reply: { status, statusText, headers: received, body },
      summary: `${operation} → ${request?.url} · ${status} · ${Math.round(durationMs)} ms`,
    };
  } catch (error) {
    return { reply: { error: toApiError(error).message }, summary: "" };
  }
}
