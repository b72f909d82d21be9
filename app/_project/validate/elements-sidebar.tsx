import { useSearchParams, useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { localName, namespaceOf } from "@/app/_lib/format";
import { useProject } from "../context";
import { NavList } from "../sidebar/nav-list";
import type { NavGroup, NavItem } from "../sidebar/rows";

const LONGEST_LABEL = 24;

/** Namespaces of one contract differ at their end. */
function shorten(namespace: string): string {
  if (namespace.length <= LONGEST_LABEL) return namespace;
  return `…${namespace.slice(-LONGEST_LABEL).replace(/^[^:/]*(?=[:/].)/, "")}`;
}

export function ElementsSidebar(): ReactNode {
  const { project, routes } = useProject();
  const element = useSearchParams().get("element") ?? undefined;
  const showsDocument = useSelectedLayoutSegment() === "validate";
  const groups = useMemo((): NavGroup[] => {
    const byNamespace = new Map<string, NavItem[]>();
    for (const name of project.elements) {
      const items = byNamespace.get(namespaceOf(name)) ?? [];
      items.push({ label: localName(name), title: name, href: routes.validate(name) });
      byNamespace.set(namespaceOf(name), items);
    }
    return [
      { id: "own", label: "Yours", items: [{ label: "Your document", href: routes.validate() }] },
      ...[...byNamespace].map(([namespace, items]) => ({
        id: `{${namespace}}`,
        label: shorten(namespace) || "No namespace",
        title: namespace,
        items,
      })),
    ];
  }, [project, routes]);
  return <NavList what="elements" groups={groups} current={showsDocument ? routes.validate(element) : undefined} />;
}
