import { useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { preload } from "@/app/_lib/use-resource";
import { Button } from "@/app/_ui/button";
import type { ReferenceIndex } from "@/lib/server/api/docs";
import type { OperationListing, ServiceView } from "@/lib/server/api/views";
import { useDerived, useProject } from "../context";
import { indexItems, inReadingOrder, SHORT_LIST } from "../docs/index-items";
import { pagePath, useDocsTarget } from "../docs/target";
import { formPath, operationPath } from "../operation/paths";
import { useChosenOperation } from "../operation/use-chosen-operation";
import { NavList } from "./nav-list";
import type { NavGroup, NavItem } from "./rows";

/** All that the contract has. An operation opens ready to send, or in the reference while that is in view. */
export function ContractSidebar(): ReactNode {
  const { project, routes, base } = useProject();
  const segment = useSelectedLayoutSegment();
  const reading = segment === "docs";
  const index = useDerived<ReferenceIndex>("/docs");
  const types = useMemo(() => indexItems(index.data, "type", routes), [index.data, routes]);
  const elements = useMemo(() => indexItems(index.data, "element", routes), [index.data, routes]);
  const groups = useMemo((): NavGroup[] => {
    const { services, files } = project;
    const operationItem = (service: ServiceView, operation: OperationListing): NavItem => {
      const target = { kind: "operation", service: service.id, id: operation.key } as const;
      const chosen = { service, operation, port: operation.ports[0] };
      return {
        label: operation.key,
        href: reading ? routes.docs(target) : routes.operation(service.id, operation.key),
        preload(): void {
          const paths = reading ? [pagePath(target)] : [operationPath(chosen), formPath(chosen)];
          for (const path of paths) preload(base + path, project.revision);
        },
      };
    };
    const operationGroups = services.map((service) => ({
      id: `service ${service.id}`,
      label: service.name,
      // So that the groups below it are in sight.
      startsClosed: reading && service.operations.length > SHORT_LIST,
      items: inReadingOrder(service.operations).map((operation) => operationItem(service, operation)),
    }));
    const others = Object.entries({
      Elements: elements,
      Types: types,
      Services: services.map(({ id, name }) => ({ label: name, href: routes.docs({ kind: "service", id }) })),
      Files: files.map(({ path }) => ({
        label: path.split("/").at(-1) ?? path,
        title: path,
        href: routes.sources({ file: path }),
      })),
    });
    const startsOpen = (label: string, count: number): boolean =>
      label !== "Files" && (services.length === 0 || (reading && count <= SHORT_LIST));
    return [
      ...operationGroups,
      ...others.map(([label, items]) => ({ id: label, label, items, startsClosed: !startsOpen(label, items.length) })),
    ];
  }, [project, routes, base, reading, types, elements]);

  const chosen = useChosenOperation();
  const target = useDocsTarget();
  const calling =
    segment === "operations" && chosen ? routes.operation(chosen.service.id, chosen.operation.key) : undefined;
  const current =
    reading && target ? routes.docs(target.kind === "operation" ? { ...target, port: undefined } : target) : calling;
  const failure = index.error && (
    <p role="alert" className="flex items-center justify-between gap-2 pl-1 text-xs text-muted">
      Could not list the types.
      <Button size="sm" onClick={index.reload}>
        Try again
      </Button>
    </p>
  );
  const what = project.services.length > 0 ? "operations and types" : "elements and types";
  return <NavList what={what} groups={groups} current={current} footer={failure} />;
}
