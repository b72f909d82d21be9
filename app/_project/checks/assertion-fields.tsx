import type { ReactNode } from "react";
import { Input, Select } from "@/app/_ui/field";
import { COMPARISON_WORDS } from "@/lib/tools/checks/describe";
import { type Assertion, ORDERINGS, TEXT_TESTS } from "@/lib/tools/checks/model";

export const CODE_INPUT = "grow basis-28 font-mono text-code";

const KINDS: Readonly<Record<Assertion["kind"], string>> = {
  noFault: "No fault",
  fault: "A fault",
  valid: "Valid reply",
  value: "Value",
  count: "Count",
  exists: "Exists",
  absent: "Is absent",
  nil: "Is nil",
  status: "HTTP status",
  time: "Time limit",
};

const FAULT_PARTS = { name: "Fault name", code: "Fault code", reason: "Reason contains" };

/** Keeps what the two kinds have in common. */
function asKind(kind: Assertion["kind"], before: Assertion): Assertion {
  const path = "path" in before ? before.path : "body";
  if (kind === "value" || kind === "count")
    return { kind, path, is: "equals", value: "value" in before ? before.value : "" };
  if (kind === "exists" || kind === "absent" || kind === "nil") return { kind, path };
  if (kind === "status") return { kind, status: 200 };
  return kind === "time" ? { kind, maxMs: 2000 } : { kind };
}

interface AssertionFieldsProps {
  readonly assertion: Assertion;
  /** The id of a list of paths to offer. */
  readonly paths: string;
  readonly onChange: (assertion: Assertion) => void;
}

export function AssertionFields({ assertion, paths, onChange }: AssertionFieldsProps): ReactNode {
  const set = (key: string, value: string | number | undefined): void => onChange({ ...assertion, [key]: value });
  const number = (label: string, key: string, value: number): ReactNode => (
    <Input
      aria-label={label}
      inputMode="numeric"
      className="w-24 tabular-nums"
      value={value || ""}
      onChange={({ target }) => set(key, Number(target.value.replace(/\D/g, "")))}
    />
  );
  return (
    <>
      <Select
        aria-label="Kind"
        className="w-30"
        value={assertion.kind}
        onChange={({ target }) => onChange(asKind(target.value as Assertion["kind"], assertion))}
      >
        {Object.entries(KINDS).map(([kind, label]) => (
          <option key={kind} value={kind}>
            {label}
          </option>
        ))}
      </Select>
      {"path" in assertion && (
        <Input
          aria-label="Path"
          list={paths}
          className="grow-3 basis-88 font-mono text-code"
          value={assertion.path}
          onChange={({ target }) => set("path", target.value)}
        />
      )}
      {"is" in assertion && (
        <>
          <Select
            aria-label="Comparison"
            className="w-34"
            value={assertion.is}
            onChange={({ target }) => set("is", target.value)}
          >
            {[...ORDERINGS, ...(assertion.kind === "value" ? TEXT_TESTS : [])].map((is) => (
              <option key={is} value={is}>
                {COMPARISON_WORDS[is]}
              </option>
            ))}
          </Select>
          <Input
            aria-label="Expected value"
            placeholder={assertion.is === "matches" ? "An XSD pattern" : ""}
            className={CODE_INPUT}
            value={assertion.value}
            onChange={({ target }) => set("value", target.value)}
          />
        </>
      )}
      {assertion.kind === "fault" &&
        (["name", "code", "reason"] as const).map((key) => (
          <Input
            key={key}
            aria-label={FAULT_PARTS[key]}
            placeholder={`Any ${key}`}
            className={CODE_INPUT}
            value={assertion[key] ?? ""}
            onChange={({ target }) => set(key, target.value || undefined)}
          />
        ))}
      {assertion.kind === "status" && number("Status", "status", assertion.status)}
      {assertion.kind === "time" && (
        <>
          {number("Milliseconds", "maxMs", assertion.maxMs)}
          <span className="text-muted">ms</span>
        </>
      )}
    </>
  );
}
