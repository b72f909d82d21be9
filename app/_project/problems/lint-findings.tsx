import type { ReactNode } from "react";
import { formatNumber } from "@/app/_lib/format";
import { useStored } from "@/app/_lib/use-stored";
import { Toolbar } from "@/app/_ui/toolbar";
import type { LintFinding } from "@/lib/server/api/lint";
import { useProject } from "../context";
import { DiagnosticList, summarise } from "./diagnostic-list";

const GROUPS = [
  ["xsd", "XML Schema"],
  ["wsdl", "WSDL"],
  ["ws-i", "WS-I Basic Profile"],
] as const;

/** What lint found, by specification. A rule that is switched off stays so for this project, in this browser. */
export function LintFindings({ findings }: { findings: readonly LintFinding[] }): ReactNode {
  const { project, routes } = useProject();
  const [stored, store] = useStored("local", `lint-off:${project.id}`);
  const off = stored?.split(" ") ?? [];
  const toggle = (rule: string): void =>
    store((off.includes(rule) ? off.filter((other) => other !== rule) : [...off, rule]).join(" ") || undefined);

  return (
    <>
      {GROUPS.map(([group, title]) => {
        const all = findings.filter((finding) => finding.group === group);
        if (all.length === 0) return null;
        const shown = all.filter(({ code }) => !off.includes(code));
        return (
          <section key={group} aria-label={title} className="border-b">
            <Toolbar>
              <h2 className="font-semibold">{title}</h2>
              <span className="text-muted">{summarise(shown) || "Switched off"}</span>
            </Toolbar>
            <fieldset className="flex min-w-0 flex-wrap gap-x-4 border-b px-4 py-1.5 text-xs">
              <legend className="sr-only">Rules to show</legend>
              {[...new Set(all.map(({ code }) => code))].sort().map((rule) => (
                <label key={rule} className="flex min-h-6 items-center gap-1.5">
                  <input
                    type="checkbox"
                    className="size-3.5 accent-accent"
                    checked={!off.includes(rule)}
                    onChange={() => toggle(rule)}
                  />
                  <span className="font-mono">{rule}</span>
                  <span className="text-muted">{formatNumber(all.filter(({ code }) => code === rule).length)}</span>
                </label>
              ))}
            </fieldset>
            {shown.length > 0 && (
              <DiagnosticList label={`${title} findings`} diagnostics={shown} linkTo={routes.sources} />
            )}
          </section>
        );
      })}
      <p className="px-4 py-2.5 text-muted">
        {findings.length === 0
          ? "Lint found nothing more."
          : "Other tools may refuse a contract that breaks these rules. They stop nothing here."}
      </p>
    </>
  );
}
