"use client";

import { Tabs as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { cx } from "./cx";

/** Shared with links that look like tabs. */
export const TAB_CLASS =
  "ring-inside flex h-full shrink-0 items-center gap-1.5 whitespace-nowrap border-y-2 border-transparent px-2.5 font-medium text-muted hover:text-ink aria-selected:border-b-accent aria-selected:text-ink aria-[current=page]:border-b-accent aria-[current=page]:text-ink";

export interface Tab<Id extends string> {
  readonly id: Id;
  readonly label: ReactNode;
  readonly content: ReactNode;
}

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly tabs: readonly Tab<Id>[];
  /** The first tab shows while there is none with this id. */
  readonly value: Id;
  readonly onChange: (id: Id) => void;
  /** At the end of the row of tabs, or below it where they would cover a tab. */
  readonly actions?: ReactNode;
  readonly className?: string;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  actions,
  className,
}: TabsProps<Id>): ReactNode {
  const active = tabs.find((tab) => tab.id === value) ?? tabs[0];
  return (
    <Radix.Root
      value={active?.id ?? value}
      onValueChange={(id) => onChange(id as Id)}
      className={cx("flex min-h-0 min-w-0 flex-1 flex-col", className)}
    >
      <div className="flex shrink-0 flex-wrap items-center gap-x-1 border-b px-1.5">
        <Radix.List aria-label={label} className="flex h-9.75 min-w-0 grow overflow-x-auto">
          {tabs.map((tab) => (
            <Radix.Trigger key={tab.id} value={tab.id} className={TAB_CLASS}>
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
      {tabs.map((tab) => (
        <Radix.Content key={tab.id} value={tab.id} className="ring-inside flex min-h-0 flex-1 flex-col overflow-auto">
          {tab.content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
