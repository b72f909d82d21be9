import { type ReactNode, useState } from "react";
import { Checkbox, Input } from "@/app/_ui/field";

const FILTER_FROM = 12;

interface OperationPickerProps {
  readonly operations: readonly string[];
  readonly value: unknown;
  readonly onChange: (chosen: string[] | undefined) => void;
}

export function OperationPicker({ operations, value, onChange }: OperationPickerProps): ReactNode {
  const [filter, setFilter] = useState("");
  const chosen = Array.isArray(value) ? value.map(String) : [];
  // One that the contract has lost stays in the list, so that it can be unticked.
  const shown = [...new Set([...operations, ...chosen])].filter((name) =>
    name.toLowerCase().includes(filter.toLowerCase()),
  );
  function toggle(name: string, on: boolean): void {
    const next = on ? [...chosen, name] : chosen.filter((other) => other !== name);
    onChange(next.length > 0 ? next : undefined);
  }
  return (
    <>
      <p className="text-xs text-muted">Tick some to generate only them and the types that they reach.</p>
      {operations.length > FILTER_FROM && (
        <Input
          type="search"
          aria-label="Filter operations"
          placeholder="Filter"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
          className="w-full"
        />
      )}
      <div className="flex max-h-56 flex-col overflow-y-auto">
        {shown.map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={chosen.includes(name)}
            onChange={(event) => toggle(name, event.target.checked)}
          />
        ))}
      </div>
    </>
  );
}
