import { type ReactNode, useMemo, useState } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Split } from "@/app/_ui/split";
import type { CallRequest, CallView, OperationView } from "@/lib/server/api/views";
import { useProject } from "../context";
import { type Draft, type DraftProblem, readDraft, useDraft } from "./draft";
import { EndpointBar } from "./endpoint-bar";
import { RequestPane, type RequestSpot } from "./request-pane";
import { ResponsePane } from "./response-pane";
import type { ChosenOperation } from "./use-chosen-operation";

/** One operation, ready to send. */
export function CallConsole({ chosen, view }: { chosen: ChosenOperation; view: OperationView }): ReactNode {
  const { base } = useProject();
  const [draft, edit] = useDraft(chosen, view);
  const [spot, setSpot] = useState<RequestSpot>({ tab: "body" });
  const [refused, setRefused] = useState<readonly DraftProblem[]>([]);
  const call = useAction<CallView>();
  const { body, soapHeaders, httpHeaders, endpoint } = draft;
  const read = useMemo(
    () => readDraft({ body, soapHeaders, httpHeaders, endpoint }),
    [body, soapHeaders, httpHeaders, endpoint],
  );
  const choice = { operation: view.key, service: chosen.service.id, port: view.port };

  function change(part: Partial<Draft>): void {
    // Their lines no longer hold.
    setRefused([]);
    edit(part);
  }

  function send(validateRequest: boolean): void {
    const [unreadable] = read.problems;
    if (unreadable) {
      setSpot({ tab: unreadable.part, place: { ...unreadable } });
      return;
    }
    const json: CallRequest = { ...choice, ...read.request, validateRequest };
    void call.run(async (signal) => {
      const answer = await api<CallView>(`${base}/call`, { json, signal });
      const issues = "error" in answer.outcome && !answer.request ? answer.outcome.error.issues : undefined;
      setRefused(issues?.map(read.place) ?? []);
      return answer;
    });
  }
  useShortcut("Mod+Enter", () => call.busy || send(true));

  return (
    <>
      <EndpointBar
        chosen={chosen}
        view={view}
        endpoint={endpoint}
        busy={call.busy}
        onEndpoint={(next) => edit({ endpoint: next })}
        onSend={() => send(true)}
      />
      <Split
        name="the request"
        initial={48}
        first={
          <RequestPane
            view={view}
            choice={choice}
            draft={draft}
            unreadable={read.problems}
            refused={refused}
            spot={spot}
            onSpot={setSpot}
            onChange={change}
          />
        }
        second={<ResponsePane call={call} onSendAnyway={() => send(false)} />}
      />
    </>
  );
}
