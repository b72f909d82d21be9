"use client";

import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import { useProject } from "../context";
import { DiagnosticList, summarise } from "./diagnostic-list";

export function Problems(): ReactNode {
  const { project, routes } = useProject();
  if (project.diagnostics.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Every import was found and every name was resolved.
      </EmptyState>
    );
  }
  return (
    <>
      <Toolbar>
        <h2 className="font-semibold">{summarise(project.diagnostics)}</h2>
      </Toolbar>
      <div className="overflow-y-auto">
        <DiagnosticList diagnostics={project.diagnostics} linkTo={routes.sources} />
      </div>
    </>
  );
}
