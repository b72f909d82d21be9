"use client";

import { Download, Undo2 } from "lucide-react";
import { type ReactNode, use } from "react";
import { api } from "@/app/_lib/api";
import { plural } from "@/app/_lib/format";
import { Age } from "@/app/_ui/age";
import { Badge } from "@/app/_ui/badge";
import { Button, buttonClass } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Loaded } from "@/app/_ui/loaded";
import type { RevisionList, RevisionListing } from "@/lib/server/api/versions";
import { useDerived, useProject } from "../context";
import { SidebarChoice } from "../sidebar/sidebar-choice";
import { useComparison } from "./use-comparison";
import { useNewRevision } from "./use-new-revision";

export function RevisionsSidebar(): ReactNode {
  const list = useDerived<RevisionList>("/revisions");
  return (
    <nav aria-label="List of revisions" className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <Loaded resource={list} what="the revisions">
        {({ revisions }) => (
          <ol className="divide-y">
            {revisions.map((revision) => (
              <Row key={revision.number} {...revision} />
            ))}
          </ol>
        )}
      </Loaded>
    </nav>
  );
}

function Row({ number, note, createdAt, files }: RevisionListing): ReactNode {
  const { project, base } = useProject();
  const [place, go] = useComparison();
  const restoring = useNewRevision();
  const chosen = use(SidebarChoice);
  const address = `${base}/revisions/${number}`;
  const isCurrent = number === project.revision;
  // The first has none before it, so it is compared with the newest.
  const span = number === 1 ? { from: 1, to: project.revision } : { from: number - 1, to: number };
  const compare = (): void => {
    go(span);
    chosen();
  };
  return (
    <li className={cx("space-y-1 px-2 py-2", number === place.to && "bg-hover")}>
      <button type="button" onClick={compare} className="block w-full rounded-md px-2 text-left">
        <span className="flex items-center gap-2 font-semibold">
          Revision {number} {isCurrent && <Badge tone="success">Current</Badge>}
        </span>
        <span className="block text-xs text-muted">
          {note} · {plural(files, "file")} · <Age date={createdAt} />
        </span>
      </button>
      <div className="flex flex-wrap">
        {["Files", "Bindings"].map((what) => (
          <a
            key={what}
            href={`${address}/${what.toLowerCase()}.zip`}
            download
            aria-label={`${what} of revision ${number}`}
            className={buttonClass({ variant: "ghost", size: "sm" })}
          >
            <Download aria-hidden className="size-3.5" />
            {what}
          </a>
        ))}
        {!isCurrent && project.can.includes("edit") && (
          <Button
            variant="ghost"
            size="sm"
            icon={Undo2}
            aria-label={`Restore revision ${number}`}
            title="Makes a new revision with these files"
            busy={restoring.busy}
            onClick={() => restoring.make(() => api(`${address}/restore`, { method: "POST" }))}
          >
            Restore
          </Button>
        )}
      </div>
      {restoring.result?.changed === false && (
        <p role="status" className="px-2 text-xs text-muted">
          The project has these files already.
        </p>
      )}
      <ErrorNotice title="Nothing was restored" error={restoring.error} />
    </li>
  );
}
