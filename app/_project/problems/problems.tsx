"use client";

import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState, ErrorState, LoadingState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { LintReport } from "@/lib/server/api/lint";
import { useDerived, useProject } from "../context";
import { DiagnosticList, summarise } from "./diagnostic-list";
import { LintFindings } from "./lint-findings";

export function Problems(): ReactNode {
  const { project, routes } = useProject();
  const { diagnostics } = project;
  const report = useDerived<LintReport>("/lint");
  // Lint restates the compiler's errors under its rules' names, which is no news here.
  const told = new Set(diagnostics.flatMap(({ severity, message }) => (severity === "error" ? [message] : [])));
  const findings = report.data?.diagnostics.filter(({ group, message }) => group !== "compiler" && !told.has(message));

  if (diagnostics.length === 0 && findings?.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Every import was found, every name was resolved, and lint found no broken rule.
      </EmptyState>
    );
  }
  return (
    <div className="flex flex-1 flex-col overflow-y-auto">
      <section aria-label="Compiler" className="border-b">
        <Toolbar>
          <h2 className="font-semibold">Compiler</h2>
          <span className="text-muted">{summarise(diagnostics)}</span>
        </Toolbar>
        {diagnostics.length > 0 ? (
          <DiagnosticList diagnostics={diagnostics} linkTo={routes.sources} />
        ) : (
          <p className="px-4 py-2.5 text-muted">Every import was found and every name was resolved.</p>
        )}
      </section>
      {findings ? (
        <LintFindings findings={findings} />
      ) : report.error ? (
        <ErrorState title="Lint could not be run" message={report.error.message} onRetry={report.reload} />
      ) : (
        <LoadingState label="Checking the rules of XML Schema, WSDL and WS-I" />
      )}
    </div>
  );
}
