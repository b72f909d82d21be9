import { CircleCheck } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { withQuery } from "@/app/_lib/api";
import { plural } from "@/app/_lib/format";
import { useResource } from "@/app/_lib/use-resource";
import { Tokens } from "@/app/_ui/code/code-lines";
import { highlight } from "@/app/_ui/code/highlight";
import { cx } from "@/app/_ui/cx";
import { Select } from "@/app/_ui/field";
import { Loaded } from "@/app/_ui/loaded";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { CodeComparison, CodeLine, CodeRow } from "@/lib/server/api/versions";
import { useProject } from "../context";
import { useComparison } from "./use-comparison";

export function CodeChanges(): ReactNode {
  const { base } = useProject();
  const [{ from, to, file }, go] = useComparison();
  const comparison = useResource<CodeComparison>(withQuery(`${base}/diff/code`, { from, to, file }));
  return (
    <Loaded resource={comparison} what="the generated code">
      {({ files, shown }) =>
        shown ? (
          <>
            <Toolbar>
              <Select aria-label="Module" value={shown.path} onChange={({ target }) => go({ file: target.value })}>
                {files.map(({ path, status }) => (
                  <option key={path} value={path}>
                    {path} ({status})
                  </option>
                ))}
              </Select>
              <span className="shrink-0 text-xs text-muted">{plural(files.length, "module")} with changes</span>
            </Toolbar>
            <section
              aria-label="The code side by side"
              // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
              tabIndex={0}
              className="ring-inside min-h-0 flex-1 overflow-auto"
            >
              <SideBySide rows={shown.rows} from={from} to={to} />
              {shown.omitted > 0 && (
                <p className="p-4 text-muted">
                  {plural(shown.omitted, "more line")}. Download the bindings of both to see all.
                </p>
              )}
            </section>
          </>
        ) : (
          <EmptyState icon={CircleCheck} title="The same code">
            Revisions {from} and {to} give the same modules.
          </EmptyState>
        )
      }
    </Loaded>
  );
}

function SideBySide({ rows, from, to }: { rows: readonly CodeRow[]; from: number; to: number }): ReactNode {
  return (
    <table className="w-full min-w-160 table-fixed font-mono text-code">
      <thead className="sticky top-0 bg-panel text-left font-sans text-xs text-muted">
        <tr className="*:border-b *:px-4 *:py-1.5 *:font-medium">
          <th scope="col">Revision {from}</th>
          <th scope="col">Revision {to}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Fragment key={`${row.old?.number} ${row.new?.number}`}>
            {row.skipped && (
              <tr>
                <td colSpan={2} className="bg-hover px-4 py-0.5 font-sans text-xs text-muted">
                  {plural(row.skipped, "unchanged line")}
                </td>
              </tr>
            )}
            <tr>
              <Cell line={row.old} mark={row.changed ? "−" : ""} />
              <Cell line={row.new} mark={row.changed ? "+" : ""} />
            </tr>
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}

function Cell({ line, mark }: { line: CodeLine | undefined; mark: "−" | "+" | "" }): ReactNode {
  if (!line) return <td className="first:border-r" />;
  // A line is coloured alone, so one inside a comment is known by its star.
  const tokens = /^\s*\*/.test(line.text)
    ? [{ kind: "comment" as const, text: line.text, offset: 0 }]
    : highlight(line.text, "typescript").tokens(0);
  return (
    <td className={cx("align-top first:border-r", mark === "−" && "bg-danger-wash", mark === "+" && "bg-accent-wash")}>
      <div className="flex leading-5">
        <span className="w-[9ch] shrink-0 select-none whitespace-pre pr-[1ch] text-right text-muted">
          {line.number} {mark || " "}
        </span>
        <span className="wrap-anywhere min-w-0 whitespace-pre-wrap">
          <Tokens tokens={tokens} />
        </span>
      </div>
    </td>
  );
}
