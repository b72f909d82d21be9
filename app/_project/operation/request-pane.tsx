import { type ComponentProps, type ReactNode, useMemo } from "react";
import type { Resource } from "@/app/_lib/use-resource";
import { Badge } from "@/app/_ui/badge";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import { Notice } from "@/app/_ui/notice";
import { type Tab, Tabs } from "@/app/_ui/tabs";
import type { RequestForm } from "@/lib/server/api/form";
import type { OperationView } from "@/lib/server/api/views";
import type { Problem } from "./draft/problems";
import type { JsonPart } from "./draft/read";
import type { DraftState } from "./draft/use-draft";
import type { Editors } from "./draft/use-editors";
import { membersOf } from "./form/slots";
import { MessageEditor, type Mode } from "./message-editor";
import { OperationFacts } from "./operation-facts";
import { ProblemList } from "./problem-list";
import { RestartMenu } from "./restart-menu";
import { sectionsFor } from "./settings/sections";
import { changedIn, SettingsTab } from "./settings/settings-tab";

/** The tab and the editor in view, and a problem to show there. */
export interface RequestSpot {
  readonly tab: JsonPart | "httpHeaders" | "settings" | "about";
  readonly mode: Mode;
  readonly problem?: Problem | undefined;
}

interface RequestPaneProps extends Omit<ComponentProps<typeof RestartMenu>, "onLoad"> {
  readonly view: OperationView;
  readonly form: Resource<RequestForm>;
  readonly state: DraftState;
  readonly editors: Editors;
  readonly endpoint: string;
  readonly variables: readonly string[];
  readonly http: { readonly headers: object; readonly problems: readonly Problem[] };
  readonly spot: RequestSpot;
  readonly onSpot: (spot: RequestSpot) => void;
}

const CAVEATS = {
  blanked: "Passwords typed into this draft were not kept. Type them again, or use a secret.",
  unsaved: "The browser would not store this draft, perhaps for its size. It will not survive a reload.",
};

export function RequestPane(props: RequestPaneProps): ReactNode {
  const { view, form, state, editors, endpoint, variables, http, choice, origin, spot, onSpot } = props;
  const { draft, edit, caveat } = state;
  const { mode, problem } = spot;
  const sections = useMemo(
    () => sectionsFor(form.data?.headers.map(({ key }) => key) ?? [], view.soapAction),
    [form.data, view],
  );
  const message = (part: JsonPart): ReactNode => (
    <MessageEditor
      {...{ part, mode, form, editors, variables }}
      reveal={problem}
      restart={
        <RestartMenu
          choice={choice}
          origin={origin}
          onLoad={(fresh) => editors.replace(mode === "xml" || fresh.envelope ? fresh : { [part]: fresh[part] })}
        />
      }
      onShow={(tab, mode, problem) => onSpot({ tab, mode, problem })}
    />
  );
  const headers = editors.json.soapHeaders;
  const bodyProblems = editors.problems[editors.source === "xml" ? "xml" : "body"];
  const changed = sections.reduce((sum, section) => sum + changedIn(section, draft), draft.attachments.length);
  const tabs: Tab<RequestSpot["tab"]>[] = [
    { id: "body", label: label("Body", bodyProblems.length), content: message("body") },
    {
      id: "soapHeaders",
      label: label(
        "SOAP headers",
        editors.problems.soapHeaders.length,
        headers.problem ? 0 : Object.keys(membersOf(headers.value)).length,
      ),
      content: message("soapHeaders"),
    },
    {
      id: "httpHeaders",
      label: label("HTTP headers", http.problems.length, Object.keys(http.headers).length),
      content: (
        <>
          <CodeEditor
            label="HTTP headers, one on each line"
            language="text"
            placeholder="Name: value, one on each line. A # turns a line off."
            value={draft.httpHeaders}
            markers={http.problems}
            reveal={problem}
            onChange={(httpHeaders) => edit(() => ({ httpHeaders }))}
          />
          <ProblemList problems={http.problems} lines onReveal={(next) => onSpot({ ...spot, problem: next })} />
        </>
      ),
    },
    {
      id: "settings",
      label: label("Settings", 0, changed),
      content: <SettingsTab {...{ sections, endpoint, draft, edit }} />,
    },
    { id: "about", label: "About", content: <OperationFacts view={view} service={choice.service ?? view.service} /> },
  ];
  const warning = caveat ? CAVEATS[caveat] : !editors.canUndo && view.sample.problem;
  return (
    <section aria-label="Request" className="flex min-h-0 flex-1 flex-col">
      <Tabs label="Request" tabs={tabs} value={spot.tab} onChange={(tab) => onSpot({ tab, mode })} />
      {warning && <Notice tone="warning" title={warning} className="m-2 shrink-0 text-xs" />}
    </section>
  );
}

function label(name: string, problems: number, count = 0): ReactNode {
  return (
    <>
      {name}
      {problems > 0 ? <Badge tone="error">{problems}</Badge> : count > 0 && <Badge>{count}</Badge>}
    </>
  );
}
