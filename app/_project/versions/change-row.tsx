import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Badge, type Tone } from "@/app/_ui/badge";
import { ToneIcon } from "@/app/_ui/notice";
import type { ComparisonView } from "@/lib/server/api/versions";
import type { Change, Impact } from "@/lib/tools/diff/model";
import { describeRename, IMPACT_WORDS } from "@/lib/tools/diff/wording";
import { useProject } from "../context";

const SHOWN_AT_FIRST = 6;

const TONES: Readonly<Record<Impact, Tone>> = {
  breaking: "error",
  undecided: "error",
  tolerated: "warning",
  compatible: "success",
  unaffected: "neutral",
};

export function ChangeRow({ change, view }: { change: Change; view: ComparisonView }): ReactNode {
  const { project, routes } = useProject();
  const { subject, message, breaking, request, reply, renames, operations } = change;
  const source =
    view.to === project.revision ? change.newSource : view.from === project.revision ? change.oldSource : undefined;
  const link = (key: string, href: string | undefined, text: string): ReactNode =>
    href ? (
      <Link key={key} href={href} prefetch={false} className="link">
        {text}
      </Link>
    ) : (
      <span key={key}>{text}</span>
    );
  const operationLinks = operations.map(({ service, operation }) => {
    const exists = project.services.some(
      ({ id, operations }) => id === service && operations.some(({ key }) => key === operation),
    );
    return link(`${service} ${operation}`, exists ? routes.operation(service, operation) : undefined, operation);
  });
  const saved = view.savedRequests.filter(({ id }) => change.savedRequests.includes(id));
  return (
    <li className="flex gap-2.5 px-4 py-3">
      <ToneIcon tone={breaking ? "error" : "success"} />
      <div className="wrap-anywhere min-w-0 flex-1 space-y-1.5">
        <p>
          <code className="mr-2 text-code font-semibold">{subject}</code> {message}
        </p>
        <p className="flex flex-wrap items-center gap-1.5 text-xs">
          <Badge tone={TONES[request]}>Requests: {IMPACT_WORDS[request]}</Badge>
          <Badge tone={TONES[reply]}>Replies: {IMPACT_WORDS[reply]}</Badge>
          {source && link("source", routes.sources(source), `${source.file}:${source.line}`)}
        </p>
        <Detail label="In the code" items={renames.map(describeRename).map((text) => link(text, undefined, text))} />
        <Detail label="Operations" items={operationLinks} />
        <Detail label="Saved requests" items={saved.map((item) => link(item.id, routes.saved(item), item.name))} />
      </div>
    </li>
  );
}

function Detail({ label, items }: { label: string; items: readonly ReactNode[] }): ReactNode {
  const [open, setOpen] = useState(false);
  if (items.length === 0) return null;
  return (
    <p className="flex flex-wrap gap-x-2.5 gap-y-1 text-xs">
      <span className="text-muted">{label}:</span>
      {open ? items : items.slice(0, SHOWN_AT_FIRST)}
      {items.length > SHOWN_AT_FIRST && (
        <button type="button" aria-expanded={open} className="link" onClick={() => setOpen(!open)}>
          {open ? "fewer" : `and ${items.length - SHOWN_AT_FIRST} more`}
        </button>
      )}
    </p>
  );
}
