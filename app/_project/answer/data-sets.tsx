import { type ReactNode, useMemo, useState } from "react";
import { plural } from "@/app/_lib/format";
import { Select } from "@/app/_ui/field";
import type { DataSet } from "@/lib/runtime/data-set/read-data-sets";
import { usePager } from "./long-text";

const PAGE_ROWS = 100;
const CELL = "max-w-80 truncate border-r border-b px-3 py-1 text-left";

/** .NET DataSets, one table at a time. */
export function DataSets({ dataSets }: { dataSets: readonly DataSet[] }): ReactNode {
  const tables = dataSets.flatMap((set) =>
    Object.entries(set.tables).map(([name, rows]) => ({ name: `${set.name} · ${name}`, rows })),
  );
  const [chosen, choose] = useState(0);
  const { name, rows } = tables[chosen] ?? { name: "", rows: [] };
  const [page, pager] = usePager(rows.length / PAGE_ROWS, "Page");
  const columns = useMemo(() => [...new Set(rows.flatMap(Object.keys))], [rows]);
  if (tables.length === 0) return <p className="p-4 text-muted">The DataSet has no tables.</p>;
  return (
    <>
      <div className="flex shrink-0 items-center gap-3 border-b p-1.5">
        <Select aria-label="Table" value={chosen} onChange={({ target }) => choose(Number(target.value))}>
          {[...tables.entries()].map(([position, table]) => (
            <option key={position} value={position}>
              {table.name}
            </option>
          ))}
        </Select>
        <span className="text-xs text-muted">{plural(rows.length, "row")}</span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section aria-label={name} tabIndex={0} className="ring-inside min-h-0 flex-1 basis-0 overflow-auto">
        <table className="font-mono text-code">
          <thead className="sticky top-0 bg-canvas">
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col" className={CELL}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).entries()].map(([position, row]) => (
              <tr key={position}>
                {columns.map((column) => {
                  const value = Object.hasOwn(row, column) ? row[column] : null;
                  const text = (typeof value === "string" ? value : JSON.stringify(value)).slice(0, 1000);
                  return (
                    <td key={column} title={text} className={value === null ? `${CELL} text-muted italic` : CELL}>
                      {text}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {pager}
    </>
  );
}
