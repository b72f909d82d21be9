"use client";

import { ArrowRight, GitCompareArrows } from "lucide-react";
import type { ReactNode } from "react";
import { Select } from "@/app/_ui/field";
import { EmptyState } from "@/app/_ui/states";
import { Tabs } from "@/app/_ui/tabs";
import { useProject } from "../context";
import { Changes } from "./changes";
import { CodeChanges } from "./code-changes";
import { NewRevisionBar } from "./new-revision";
import { useComparison } from "./use-comparison";

export function Versions(): ReactNode {
  const { project } = useProject();
  const [place, go] = useComparison();
  const canEdit = project.can.includes("edit");
  const numbers = Array.from({ length: project.revision }, (_, index) => project.revision - index);
  const picker = (end: "from" | "to", label: string): ReactNode => (
    <Select aria-label={label} value={place[end]} onChange={({ target }) => go({ [end]: Number(target.value) })}>
      {numbers.map((number) => (
        <option key={number} value={number}>
          Revision {number}
        </option>
      ))}
    </Select>
  );
  return (
    <>
      {canEdit && <NewRevisionBar />}
      {project.revision === 1 ? (
        <EmptyState icon={GitCompareArrows} title="One version so far">
          {canEdit
            ? "Upload or drop the whole of the next version, or fetch it from its URL, to see what it breaks. This one stays, and can be restored."
            : "Fork the project to compare it with another version."}
        </EmptyState>
      ) : (
        <Tabs
          label="Comparison"
          value={place.view}
          onChange={(view) => go({ view })}
          tabs={[
            { id: "changes", label: "Changes", content: <Changes /> },
            { id: "code", label: "Generated code", content: <CodeChanges /> },
          ]}
          actions={
            <div className="flex items-center gap-1.5 py-1">
              {picker("from", "Old revision")}
              <ArrowRight aria-hidden className="size-4 shrink-0 text-muted" />
              {picker("to", "New revision")}
            </div>
          }
        />
      )}
    </>
  );
}
