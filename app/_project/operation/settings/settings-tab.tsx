import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Badge } from "@/app/_ui/badge";
import { SecretsFor } from "../../keep/secret-field";
import { Attachments } from "../attachments";
import type { Draft } from "../draft/draft";
import type { DraftState } from "../draft/use-draft";
import { type Section, valueAt, withValue } from "./fields";
import { SettingFields } from "./setting-field";

interface SettingsTabProps extends Pick<DraftState, "draft" | "edit"> {
  readonly sections: readonly Section[];
  readonly endpoint: string;
}

/** How many of a section's settings differ from their defaults. */
export function changedIn({ settings }: Section, draft: Draft): number {
  return settings.filter(({ path }) => valueAt(draft, path) !== undefined).length;
}

export function SettingsTab({ sections, endpoint, draft, edit }: SettingsTabProps): ReactNode {
  const { proxy } = draft.settings;
  const onSet = (path: string, value: unknown): void =>
    edit(({ settings, timeoutMs }) => ({ timeoutMs: undefined, ...withValue({ settings, timeoutMs }, path, value) }));
  return (
    <SecretsFor endpoint={endpoint} proxyUrl={proxy ? proxy.url : undefined}>
      <div className="@container divide-y">
        {sections.map((section, index) => (
          <Fold key={section.title} title={section.title} count={changedIn(section, draft)} first={index === 0}>
            <SettingFields settings={section.settings} root={draft} onSet={onSet} />
          </Fold>
        ))}
        <Fold title="Attachments" count={draft.attachments.length} first={false}>
          <Attachments draft={draft} edit={edit} />
        </Fold>
      </div>
    </SecretsFor>
  );
}

function Fold({
  title,
  count,
  first,
  children,
}: {
  title: string;
  count: number;
  first: boolean;
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(first || count > 0);
  return (
    <section aria-label={title}>
      <h3>
        <button
          type="button"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
          className="ring-inside flex h-9 w-full items-center gap-1.5 px-3 font-medium hover:bg-hover"
        >
          <ChevronRight aria-hidden className={`size-3.5 text-muted ${open ? "rotate-90" : ""}`} />
          {title}
          {count > 0 && <Badge tone="success">{count} set</Badge>}
        </button>
      </h3>
      {open && <div className="pt-1 pr-4 pb-4 pl-8">{children}</div>}
    </section>
  );
}
