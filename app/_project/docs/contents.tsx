import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "@/app/_lib/format";
import { Loaded } from "@/app/_ui/loaded";
import { EmptyState } from "@/app/_ui/states";
import type { IndexEntry, ReferenceIndex } from "@/lib/server/api/docs";
import { useDerived, useProject } from "../context";
import { Part, Sheet } from "./article";
import { Capped } from "./capped";
import { DocsLink } from "./links";
import { Brief } from "./prose";

/** The reference's first page. */
export function Contents(): ReactNode {
  const index = useDerived<ReferenceIndex>("/docs");
  return (
    <Loaded resource={index} what="the reference">
      {({ namespaces }) => <Listed namespaces={namespaces} />}
    </Loaded>
  );
}

function Listed({ namespaces }: ReferenceIndex): ReactNode {
  const { services } = useProject().project;
  if (services.length + namespaces.length === 0) {
    return (
      <EmptyState icon={BookOpen} title="Nothing to describe">
        These files declare no service, element or type. Problems may say why.
      </EmptyState>
    );
  }
  return (
    <Sheet label="Reference">
      <h2 className="text-2xl font-semibold tracking-tight max-md:text-xl">Reference</h2>
      <Part title="Services" count={services.length}>
        <ul className="space-y-2">
          {services.map(({ id, name, operations, documentation }) => (
            <li key={id}>
              <DocsLink target={{ kind: "service", id }}>{name}</DocsLink>
              <span className="ml-2.5 text-xs text-muted">{plural(operations.length, "operation")}</span>
              <Brief text={documentation} />
            </li>
          ))}
        </ul>
      </Part>
      <Part title="Namespaces" count={namespaces.length}>
        <ul className="space-y-5">
          <Capped items={namespaces} first={40}>
            {({ namespace, elements, types }) => (
              <li key={namespace} className="space-y-2">
                <h4 className="wrap-anywhere font-semibold">{namespace || "No namespace"}</h4>
                <Names kind="element" entries={elements} first={namespaces.length > 3 ? 8 : 32} />
                <Names kind="type" entries={types} first={namespaces.length > 3 ? 8 : 32} />
              </li>
            )}
          </Capped>
        </ul>
      </Part>
    </Sheet>
  );
}

function Names({
  kind,
  entries,
  first,
}: {
  kind: "element" | "type";
  entries: readonly IndexEntry[];
  first: number;
}): ReactNode {
  if (entries.length === 0) return null;
  return (
    <div className="flex gap-x-3 max-md:flex-col md:items-baseline">
      <p className="w-26 shrink-0 text-xs text-muted">{plural(entries.length, kind)}</p>
      <ul className="grid min-w-0 flex-1 grid-cols-[repeat(auto-fill,minmax(15rem,1fr))] gap-x-4 gap-y-1.5">
        <Capped items={entries} first={first}>
          {({ id, name = id }) => (
            <li key={id}>
              <DocsLink target={{ kind, id }}>{name}</DocsLink>
            </li>
          )}
        </Capped>
      </ul>
    </div>
  );
}
