import type { ReactNode } from "react";
import { Field, Input } from "@/app/_ui/field";
import type { BindingOptions, OptionNames } from "@/lib/server/api/options";
import { useDerived } from "../context";
import { type Draft, valueAt, withValue } from "./draft";
import { OperationPicker } from "./operation-picker";
import { PairList } from "./pair-list";

type Switch = {
  [Key in keyof BindingOptions]-?: [Key, BindingOptions[Key], label: string, hint: string];
}[keyof BindingOptions];

const SWITCHES: readonly Switch[] = [
  ["camelCase", true, "Members in camel case", "OrderID becomes orderId."],
  ["readonly", true, "Read-only types", "Members and arrays cannot be changed."],
  ["enums", "objects", "Enumerations as constant objects", "Color.Red, beside the union."],
  ["flattenArrays", true, "Flatten ArrayOf wrappers", "A plain array in place of the wrapper."],
  ["wideIntegers", "number", "Wide integers as number", "An error where digits would be lost."],
  ["decimals", "number", "Decimals as number", "An error where digits would be lost."],
  ["dateTime", "Date", "dateTime as Date", "A time without a zone is taken for UTC."],
];

const NO_NAMES: OptionNames = { types: [], members: {}, operations: [], places: [] };

export function OptionsForm({ draft, onChange }: { draft: Draft; onChange: (draft: Draft) => void }): ReactNode {
  const { types, members, operations, places } = useDerived<OptionNames>("/options/names").data ?? NO_NAMES;
  const set = (path: readonly string[], value: unknown): void => onChange(withValue(draft, path, value));
  const at = (...path: string[]): { value: unknown; onChange: (name: string, value: unknown) => void } => ({
    value: valueAt(draft, path),
    onChange: (name, value) => set([...path, name], value),
  });
  function suggestMembers(typed: string): string[] {
    const owner = Object.entries(members).find(([type]) => typed.startsWith(`${type}.`));
    return owner ? owner[1].map((key) => `${owner[0]}.${key}`) : Object.keys(members).map((type) => `${type}.`);
  }

  return (
    <div className="min-h-0 flex-1 divide-y overflow-y-auto">
      <Group title="Shapes and values">
        {SWITCHES.map(([key, on, label, hint]) => (
          <label key={key} className="flex items-start gap-2">
            <input
              type="checkbox"
              className="mt-1 size-3.5 shrink-0 accent-accent"
              checked={draft[key] === on || Array.isArray(draft[key])}
              onChange={(event) => set([key], event.target.checked ? on : undefined)}
            />
            <span>
              {label} <span className="block text-xs text-muted">{hint}</span>
            </span>
          </label>
        ))}
      </Group>
      <Group title="Names">
        <Field label="Package name">
          {(id) => (
            <Input
              id={id}
              placeholder="After the first service"
              value={typeof draft.packageName === "string" ? draft.packageName : ""}
              onChange={(event) => set(["packageName"], event.target.value || undefined)}
            />
          )}
        </Field>
        <PairList title="Rename types" labels={["Type", "New name"]} suggest={() => types} {...at("rename", "types")} />
        <PairList
          title="Rename members"
          labels={["Type.member", "New key"]}
          suggest={suggestMembers}
          {...at("rename", "members")}
        />
        {operations.length > 0 && (
          <PairList
            title="Rename operations"
            labels={["Operation", "New method"]}
            suggest={() => operations}
            {...at("rename", "operations")}
          />
        )}
        <PairList title="Modules" labels={["Namespace or file", "Module"]} suggest={() => places} {...at("modules")} />
      </Group>
      <Group title="Your own code">
        <p className="text-xs text-muted">
          The bindings import it from a path relative to src/. It never runs here. Describe a fixed-width record in the
          JSON.
        </p>
        <PairList
          title="Converters"
          labels={["Type", "Converter"]}
          example="./money.js#money"
          suggest={() => types}
          {...at("converters")}
        />
        <PairList
          title="Validators"
          labels={["Type", "Validator"]}
          example="./iban.js#checkIban"
          suggest={() => types}
          {...at("validators")}
        />
      </Group>
      {operations.length > 0 && (
        <Group title="Operations">
          <OperationPicker
            operations={operations}
            value={valueAt(draft, ["only", "operations"])}
            onChange={(chosen) => set(["only", "operations"], chosen)}
          />
        </Group>
      )}
    </div>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="space-y-3 p-4">
      <h2 className="font-semibold">{title}</h2>
      {children}
    </section>
  );
}
