import { Plus, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { Button, IconButton } from "@/app/_ui/button";
import { Input, Select } from "@/app/_ui/field";
import { type ConditionDraft, TESTS, takesValue } from "./rule-draft";
import type { Samples } from "./use-samples";

interface ConditionRowsProps {
  readonly when: readonly ConditionDraft[];
  readonly paths: Samples["paths"];
  readonly canAdd: boolean;
  readonly onChange: (when: readonly ConditionDraft[]) => void;
}

export function ConditionRows({ when, paths, canAdd, onChange }: ConditionRowsProps): ReactNode {
  const id = useId();
  const add = (): void => {
    const path = paths.body.find((known) => !when.some((row) => row.path === known)) ?? "";
    onChange([...when, { in: "body", path, test: "equals", value: "" }]);
  };
  return (
    <div className="space-y-1.5">
      <div className="flex items-center justify-between gap-2">
        <p className="text-xs font-medium text-muted">
          {when.length === 0 ? "For any request" : "When all of these hold"}
        </p>
        <Button variant="ghost" size="sm" icon={Plus} disabled={!canAdd} onClick={add}>
          Add a condition
        </Button>
      </div>
      {Object.entries(paths).map(([place, known]) => (
        <datalist key={place} id={id + place}>
          {known.map((path) => (
            <option key={path} value={path} />
          ))}
        </datalist>
      ))}
      {when.map((row, index) => {
        const set = (change: Partial<ConditionDraft>): void =>
          onChange(when.with(index, { ...row, ...change, original: undefined }));
        const of = `of condition ${index + 1}`;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: the rows hold no state of their own
          <div key={index} className="flex flex-wrap gap-1.5">
            {(paths.soapHeaders.length > 0 || row.in !== "body") && (
              <Select
                aria-label={`Part ${of}`}
                value={row.in}
                onChange={(event) => set({ in: event.target.value as ConditionDraft["in"] })}
              >
                <option value="body">Body</option>
                <option value="soapHeaders">Header</option>
              </Select>
            )}
            <Input
              aria-label={`Path ${of}`}
              list={id + row.in}
              placeholder="order.lines[0].amount"
              value={row.path}
              onChange={(event) => set({ path: event.target.value })}
              className="flex-3 basis-32 font-mono text-code"
            />
            <Select
              aria-label={`Test ${of}`}
              value={row.test}
              onChange={(event) => set({ test: event.target.value as ConditionDraft["test"] })}
            >
              {Object.entries(TESTS).map(([test, label]) => (
                <option key={test} value={test}>
                  {label}
                </option>
              ))}
            </Select>
            {takesValue(row) && (
              <Input
                aria-label={`Value ${of}`}
                value={row.value}
                onChange={(event) => set({ value: event.target.value })}
                className="flex-2 basis-20 font-mono text-code"
              />
            )}
            <IconButton
              icon={X}
              label={`Remove condition ${index + 1}`}
              onClick={() => onChange(when.toSpliced(index, 1))}
            />
          </div>
        );
      })}
    </div>
  );
}
