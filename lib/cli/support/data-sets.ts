import type { DataRow, DataSet } from "../../runtime/index.js";
import { count } from "./output.js";

/** One long value must not push every row's later columns off the screen. */
const MAX_PADDING = 40;

export function formatDataSets(dataSets: readonly DataSet[] = []): string[] {
  return dataSets.flatMap(({ name, tables }) =>
    Object.entries(tables).flatMap(([table, rows]) => [
      "",
      `${name}.${table}: ${count(rows.length, "row")}`,
      ...formatRows(rows),
    ]),
  );
}

function formatRows(rows: readonly DataRow[]): string[] {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  if (columns.length === 0) return [];
  const cell = (value: unknown): string =>
    typeof value === "string" ? value.replace(/\s+/g, " ") : JSON.stringify(value ?? null);
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))];
  const widths = columns.map((_, index) => lines.reduce((width, line) => Math.max(width, line[index]?.length ?? 0), 0));
  return lines.map((line) =>
    line
      .map((text, index) => text.padEnd(Math.min(widths[index] ?? 0, MAX_PADDING)))
      .join("  ")
      .trimEnd(),
  );
}
