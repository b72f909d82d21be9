import { type ReactNode, useMemo, useState } from "react";
import { api } from "@/app/_lib/api";
import { plural } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { useStored } from "@/app/_lib/use-stored";
import { Button } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { Split } from "@/app/_ui/split";
import { ErrorState, LoadingState } from "@/app/_ui/states";
import type { RequestContent } from "@/lib/server/api/calls";
import type { RequestForm, Synchronised } from "@/lib/server/api/form";
import type { OperationView } from "@/lib/server/api/views";
import { ResponsePane } from "../answer/response-pane";
import { useCall } from "../answer/use-call";
import { useDerived, useProject } from "../context";
import { EnvironmentPicker } from "../keep/environment-picker";
import { SaveButton } from "../keep/save-button";
import { useEnvironment } from "../keep/use-environment";
import { useOpenedRequest } from "../keep/use-opened-request";
import { draftOf, messageOf } from "./draft/draft";
import { unknownVariables } from "./draft/problems";
import { readHttpHeaders } from "./draft/read";
import { useDraft } from "./draft/use-draft";
import { useEditors } from "./draft/use-editors";
import { EndpointBar } from "./endpoint-bar";
import { formPath } from "./paths";
import { RequestPane, type RequestSpot } from "./request-pane";
import type { ChosenOperation } from "./use-chosen-operation";

interface ConsoleProps {
  readonly chosen: ChosenOperation;
  readonly view: OperationView;
}

const NONE: readonly string[] = [];

/** One operation, ready to send: from its sample, or from the saved or past request that the address names. */
export function CallConsole(props: ConsoleProps): ReactNode {
  const { key, request, loading, error } = useOpenedRequest();
  if (error)
    return <ErrorState title="Could not open the request" message={error.message} onRetry={() => location.reload()} />;
  if (loading) return <LoadingState label="Loading the request…" />;
  return <Console key={key} {...props} opened={key && request ? { key, request } : undefined} />;
}

function Console({
  chosen,
  view,
  opened,
}: ConsoleProps & { opened: { key: string; request: RequestContent } | undefined }): ReactNode {
  const { base, project } = useProject();
  const service = chosen.service.id;
  const choice = useMemo(() => ({ operation: view.key, service, port: view.port }), [view, service]);
  const scope = `${project.id}:${opened?.key ?? service}`;
  const first = opened?.request ?? view.sample;
  const state = useDraft({ own: `${scope}:operation:${view.key}`, shared: `${scope}:port:${view.port}` }, () =>
    draftOf(first),
  );
  const { draft, edit } = state;
  const form = useDerived<RequestForm>(formPath(chosen));
  const { variables } = useEnvironment();
  const editors = useEditors(state, choice, form.data?.mimeParts ?? NONE, variables);
  const call = useCall();
  const check = useAction<{ of: unknown; problems: number }>();
  const [preferred, prefer] = useStored("local", "request-editor");
  const [place, setPlace] = useState<Omit<RequestSpot, "mode">>({ tab: "body" });
  const mode = preferred === "json" || preferred === "xml" ? preferred : "form";
  const endpoint = draft.endpoint ?? view.endpoint ?? "";
  const http = useMemo(() => {
    const { headers, problems } = readHttpHeaders(draft.httpHeaders);
    const unknown = unknownVariables(draft.httpHeaders.replace(/^[ \t]*#.*/gm, ""), variables);
    return {
      headers,
      readable: problems.length === 0,
      problems: [...problems.map((one) => ({ ...one, path: "" })), ...unknown],
    };
  }, [draft.httpHeaders, variables]);

  function show({ mode, ...next }: RequestSpot): void {
    prefer(mode);
    setPlace(next);
  }

  /** Where some text cannot be read, this shows it instead. */
  function request(): RequestContent | undefined {
    const { content, json, problems, sync } = editors;
    const { settings, timeoutMs, attachments } = draft;
    if (!content || !http.readable) {
      const tab = content ? "httpHeaders" : json.body.problem ? "body" : "soapHeaders";
      const [problem] = tab === "httpHeaders" ? http.problems : problems[tab];
      return void show({ tab, mode: content ? mode : "json", problem: problem && { ...problem } });
    }
    // An envelope alone would leave the operation's MIME parts behind.
    const needsParts = form.data?.mimeParts[0] && sync.fresh && sync.answer?.complete && !json.body.problem;
    return {
      ...(needsParts && sync.answer?.value ? { ...choice, ...sync.answer.value, data: json.body.value } : content),
      endpoint: endpoint.trim(),
      headers: http.headers,
      settings,
      ...(timeoutMs && { timeoutMs }),
      ...(attachments.length > 0 && { attachments }),
    };
  }

  function send(validateRequest: boolean): void {
    const content = request();
    if (!content) return;
    const { envelope } = content;
    if (!validateRequest || envelope === undefined) {
      check.reset();
      void call.send(validateRequest ? content : { ...content, validateRequest });
      return;
    }
    // The client sends an envelope unchecked.
    void check.run(async (signal) => {
      const { xmlIssues } = await api<Synchronised>(`${base}/form/sync`, {
        json: { ...choice, envelope, variables },
        signal,
      });
      if (xmlIssues.length === 0) void call.send(content);
      return { of: draft.message, problems: xmlIssues.length };
    });
  }
  useShortcut("Mod+Enter", () => call.busy || check.busy || send(true));

  const refusal =
    check.result?.of === draft.message && check.result.problems > 0
      ? `The XML has ${plural(check.result.problems, "problem")}.`
      : check.error?.message;
  const origin = { label: opened ? "The request as opened" : "First sample", message: () => messageOf(first) };
  return (
    <>
      <EndpointBar
        {...{ chosen, view, endpoint, variables }}
        busy={call.busy || check.busy}
        tools={
          <>
            <EnvironmentPicker />
            <SaveButton request={request} onSaved={(saved) => edit(() => draftOf(saved))} />
          </>
        }
        onEndpoint={(next) => edit(() => ({ endpoint: next === view.endpoint && !opened ? undefined : next }))}
        onSend={() => send(true)}
      />
      {refusal && (
        <Notice
          tone="error"
          title="Not sent"
          className="m-2 shrink-0"
          action={
            <Button size="sm" onClick={() => send(false)}>
              Send anyway
            </Button>
          }
        >
          {refusal}
        </Notice>
      )}
      <Split
        name="the request"
        initial={54}
        first={
          <RequestPane
            {...{ view, form, state, editors, endpoint, http, choice, origin }}
            variables={Object.keys(variables)}
            spot={{ ...place, mode }}
            onSpot={show}
          />
        }
        second={<ResponsePane call={call} onSendAnyway={() => send(false)} />}
      />
    </>
  );
}
