import { ArrowLeftRight, CircleCheck, LoaderCircle, ShieldCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { localName, plural } from "@/app/_lib/format";
import { Badge } from "@/app/_ui/badge";
import { Button, buttonClass } from "@/app/_ui/button";
import { CodeView } from "@/app/_ui/code/code-view";
import type { Place } from "@/app/_ui/code/types";
import { CopyButton } from "@/app/_ui/copy-button";
import { EmptyState, ErrorState, LoadingState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import { useProject } from "../context";
import { IssueList } from "../issue-list";
import type { LiveVerdict } from "./use-verdict";

interface VerdictPaneProps {
  readonly live: LiveVerdict;
  readonly empty: boolean;
  readonly onReveal: (place: Place) => void;
  /** Puts the converted document in the editor. */
  readonly onEdit: (text: string) => void;
}

export function VerdictPane({ live, empty, onReveal, onEdit }: VerdictPaneProps): ReactNode {
  const { verdict, error, stale } = live;
  if (empty) return <NoDocument />;
  if (error && !stale) return <ErrorState title="Could not check it" message={error.message} onRetry={live.retry} />;
  if (!verdict) return <LoadingState label="Checking…" />;

  const { issues, converted } = verdict;
  const other = verdict.form === "xml" ? "json" : "xml";
  const otherName = other.toUpperCase();
  const actions = converted !== undefined && (
    <>
      <CopyButton text={converted} what={`the ${otherName}`} />
      <Button size="sm" icon={ArrowLeftRight} disabled={stale} onClick={() => onEdit(converted)}>
        Edit as {otherName}
      </Button>
    </>
  );
  return (
    <section aria-label="Verdict" aria-busy={stale} className="flex min-h-0 flex-1 flex-col">
      <Toolbar actions={actions}>
        <Badge role="status" tone={issues.length === 0 ? "success" : "error"}>
          {issues.length === 0 ? "Valid" : plural(issues.length, "problem")}
        </Badge>
        {converted !== undefined && <h2 className="font-semibold">As {otherName}</h2>}
        {stale && <LoaderCircle aria-hidden className="size-3.5 animate-spin text-muted" />}
      </Toolbar>
      {converted !== undefined && (
        <CodeView label={`The document as ${otherName}`} value={converted} language={other} />
      )}
      {issues.length > 0 && (
        <div className="min-h-0 flex-1 basis-0 overflow-y-auto">
          <IssueList issues={issues} onReveal={onReveal} />
        </div>
      )}
      {converted === undefined && issues.length === 0 && (
        <EmptyState icon={CircleCheck} title="The envelope fits the contract">
          To see it as JSON, paste the content of its Body alone.
        </EmptyState>
      )}
    </section>
  );
}

function NoDocument(): ReactNode {
  const { project, routes } = useProject();
  const [first] = project.elements;
  const sample = first && (
    <Link href={routes.validate(first)} prefetch={false} className={buttonClass()}>
      Load a sample of {localName(first)}
    </Link>
  );
  return (
    <EmptyState icon={ShieldCheck} title="Nothing to check yet" action={sample}>
      Paste or drop a document, or pick an element in the sidebar for a sample. Problems are marked as you type, and a
      valid document is converted between XML and JSON.
    </EmptyState>
  );
}
