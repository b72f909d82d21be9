import { CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { withQuery } from "@/app/_lib/api";
import { formatNumber } from "@/app/_lib/format";
import { useResource } from "@/app/_lib/use-resource";
import { Button } from "@/app/_ui/button";
import { Checkbox, Input } from "@/app/_ui/field";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { ComparisonView } from "@/lib/server/api/versions";
import { summariseChanges } from "@/lib/tools/diff/wording";
import { useProject } from "../context";
import { ChangeRow } from "./change-row";
import { useComparison } from "./use-comparison";

const PAGE = 100;

export function Changes(): ReactNode {
  const { base } = useProject();
  const [{ from, to, strict, exact }, go] = useComparison();
  const [filter, setFilter] = useState("");
  // Not remembered, since saved requests change without a revision.
  const comparison = useResource<ComparisonView>(
    withQuery(`${base}/diff`, { from, to, strictReplies: strict, matchNamespaces: exact && "false" }),
  );
  const actions = (
    <>
      <Checkbox label="Match versioned namespaces" checked={!exact} onChange={() => go({ exact: !exact })} />
      <Checkbox label="Clients validate replies" checked={strict} onChange={() => go({ strict: !strict })} />
      <Input
        type="search"
        aria-label="Filter the changes"
        placeholder="Filter by name or operation"
        className="ml-2 w-52"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
    </>
  );
  return (
    <>
      <Toolbar actions={actions}>
        {comparison.data && <h2 className="font-semibold">{summariseChanges(comparison.data.changes)}</h2>}
      </Toolbar>
      <Loaded resource={comparison} what="the comparison">
        {(view) => <ChangeList key={`${from} ${to}`} view={view} filter={filter.trim().toLowerCase()} />}
      </Loaded>
    </>
  );
}

function ChangeList({ view, filter }: { view: ComparisonView; filter: string }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const matching = [...view.changes.entries()].filter(([, { subject, message, kind, operations }]) =>
    [subject, message, kind, ...operations.map(({ operation }) => operation)].some((text) =>
      text.toLowerCase().includes(filter),
    ),
  );
  return (
    <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      {view.faulty.map((number) => (
        <Notice key={number} tone="warning" title={`Revision ${number} has errors`} className="mx-4 mt-3">
          What could not be read, such as a missing import, is compared as if it were absent.
        </Notice>
      ))}
      {view.changes.length === 0 && (
        <EmptyState icon={CircleCheck} title="The same contract">
          Revisions {view.from} and {view.to} allow the same messages, under the same names. Prefixes, file layout,
          declaration order and documentation do not count.
        </EmptyState>
      )}
      {view.changes.length > 0 && matching.length === 0 && (
        <p className="p-4 text-muted">No change matches the filter.</p>
      )}
      <ul aria-label="Changes" className="divide-y">
        {matching.slice(0, limit).map(([index, change]) => (
          <ChangeRow key={index} change={change} view={view} />
        ))}
      </ul>
      {matching.length > limit && (
        <Button className="m-4 self-center" onClick={() => setLimit(limit + 5 * PAGE)}>
          Show more of {formatNumber(matching.length)}
        </Button>
      )}
    </div>
  );
}
