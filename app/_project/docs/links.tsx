import type { ReactNode } from "react";
import type { ReferenceTarget, TypeLink, Usage } from "@/lib/server/api/docs";
import { useProject } from "../context";
import { ViewLink } from "../view-link";
import { Part } from "./article";
import { Capped } from "./capped";

export function DocsLink({ target, children }: { target: ReferenceTarget; children: ReactNode }): ReactNode {
  const { routes } = useProject();
  return (
    <ViewLink href={routes.docs(target)} className="link wrap-anywhere font-mono text-code">
      {children}
    </ViewLink>
  );
}

export function TypeName({ type }: { type: TypeLink }): ReactNode {
  if (type.builtIn) return <span className="font-mono text-code text-code-name">{type.label}</span>;
  return <DocsLink target={{ kind: "type", id: type.id }}>{type.label}</DocsLink>;
}

export function Usages({ title, usages }: { title: string; usages: readonly Usage[] }): ReactNode {
  return (
    <Part title={title} count={usages.length}>
      <ul>
        <Capped items={usages} first={20}>
          {({ target, label, as }, index) => (
            <li key={index} className="flex items-baseline gap-3 py-0.5">
              <span className="w-15 shrink-0 text-xs text-muted">{target.kind}</span>
              <span className="wrap-anywhere min-w-0">
                <DocsLink target={target}>{label}</DocsLink>
                {as.length > 0 && <span className="text-muted"> as {as.join(", ")}</span>}
              </span>
            </li>
          )}
        </Capped>
      </ul>
    </Part>
  );
}
