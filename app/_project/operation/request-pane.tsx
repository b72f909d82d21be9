import type { ReactNode } from "react";
import { api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Badge } from "@/app/_ui/badge";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import type { Language, Place } from "@/app/_ui/code/types";
import { Notice } from "@/app/_ui/notice";
import { type Tab, Tabs } from "@/app/_ui/tabs";
import type { MessageSample, OperationChoice, OperationView } from "@/lib/server/api/views";
import { useProject } from "../context";
import { IssueList } from "../issue-list";
import { SampleButtons } from "../sample-buttons";
import { type Draft, type DraftPart, type DraftProblem, draftOfSample } from "./draft";
import { OperationFacts } from "./operation-facts";

/** The tab in view, and a place to show in it. */
export interface RequestSpot {
  readonly tab: DraftPart | "about";
  readonly place?: Place;
}

interface RequestPaneProps {
  readonly view: OperationView;
  readonly choice: OperationChoice;
  readonly draft: Draft;
  readonly unreadable: readonly DraftProblem[];
  /** What the schema had against the last request. The response pane lists these. */
  readonly refused: readonly DraftProblem[];
  readonly spot: RequestSpot;
  readonly onSpot: (spot: RequestSpot) => void;
  readonly onChange: (change: Partial<Draft>) => void;
}

const EDITORS: readonly { part: DraftPart; tab: string; label: string; language: Language; placeholder: string }[] = [
  { part: "body", tab: "Body", label: "Request body", language: "json", placeholder: "{}" },
  { part: "soapHeaders", tab: "SOAP headers", label: "SOAP headers as JSON", language: "json", placeholder: "{}" },
  {
    part: "httpHeaders",
    tab: "HTTP headers",
    label: "HTTP headers, one on each line",
    language: "text",
    placeholder: "Authorization: Bearer …",
  },
];

export function RequestPane(props: RequestPaneProps): ReactNode {
  const { view, choice, draft, unreadable, refused, spot, onSpot, onChange } = props;
  const { base } = useProject();
  const sampling = useAction();
  const sampleProblem = sampling.error?.message ?? view.sample.problem;

  function loadSample(part: "body" | "soapHeaders", full: boolean): void {
    void sampling.run(async (signal) => {
      const sample = await api<MessageSample>(withQuery(`${base}/sample`, { ...choice, full }), { signal });
      onChange({ [part]: draftOfSample(sample)[part] });
    });
  }

  const editors = EDITORS.map(({ part, tab, ...editor }): Tab<RequestSpot["tab"]> => {
    const own = (problems: readonly DraftProblem[]): DraftProblem[] => problems.filter((found) => found.part === part);
    const markers = own([...unreadable, ...refused]);
    return {
      id: part,
      label: (
        <>
          {tab}
          {markers.length > 0 && <Badge tone="error">{markers.length}</Badge>}
        </>
      ),
      content: (
        <>
          {part !== "httpHeaders" && sampleProblem && (
            <Notice tone="warning" title="No sample could be made" className="m-2">
              {sampleProblem}
            </Notice>
          )}
          <CodeEditor
            {...editor}
            value={draft[part]}
            markers={markers}
            reveal={spot.place}
            onChange={(text) => onChange({ [part]: text })}
          />
          {own(unreadable).length > 0 && (
            <div className="max-h-32 shrink-0 overflow-y-auto border-t">
              <IssueList issues={own(unreadable)} onReveal={(place) => onSpot({ tab: part, place })} />
            </div>
          )}
          {part !== "httpHeaders" && <SampleButtons onLoad={(full) => loadSample(part, full)} />}
        </>
      ),
    };
  });
  const about = { id: "about", label: "About", content: <OperationFacts view={view} /> } as const;
  return <Tabs label="Request" tabs={[...editors, about]} value={spot.tab} onChange={(tab) => onSpot({ tab })} />;
}
