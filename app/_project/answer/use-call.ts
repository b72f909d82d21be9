import { useState } from "react";
import { api } from "@/app/_lib/api";
import { type Action, useAction } from "@/app/_lib/use-action";
import type { CallRequest, CallView, HistoryView, RequestContent } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { secretsStored } from "../keep/secret-field";
import { useEnvironment } from "../keep/use-environment";
import { type Named, usePastCall } from "../keep/use-opened-request";

export interface Call extends Action<CallView> {
  /** What was last sent, or tried. */
  readonly request: CallRequest | undefined;
  /** The call of the history that the address names. */
  readonly past: Named<HistoryView>;
  /** With the chosen environment, unless the request brings variables of its own. */
  send(request: RequestContent & Pick<CallRequest, "variables">): Promise<CallView | undefined>;
}

export function useCall(): Call {
  const { base } = useProject();
  const { variables } = useEnvironment();
  const action = useAction<CallView>();
  const [request, setRequest] = useState<CallRequest>();

  async function send(content: RequestContent): Promise<CallView | undefined> {
    // The values on the screen go, also if a colleague has changed the environment since.
    const json: CallRequest = { variables, ...content, forms: ["bytes", "xml"] };
    let answer: CallView | undefined;
    setRequest(json);
    await action.run(async (signal) => {
      await secretsStored();
      answer = await api<CallView>(`${base}/call`, { json, signal });
      return answer;
    });
    return answer;
  }

  return { ...action, request, past: usePastCall(), send };
}
