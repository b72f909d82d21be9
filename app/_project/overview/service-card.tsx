import Link from "next/link";
import type { ReactNode } from "react";
import { formatNumber } from "@/app/_lib/format";
import { Badge } from "@/app/_ui/badge";
import type { ServiceView } from "@/lib/server/api/views";
import { useProject } from "../context";

const OPERATIONS_SHOWN = 24;

export function ServiceCard({ service }: { service: ServiceView }): ReactNode {
  const { routes } = useProject();
  const more = service.operations.length - OPERATIONS_SHOWN;
  return (
    <article className="wrap-anywhere divide-y rounded-lg border">
      <div className="space-y-1 p-4">
        <h3 className="text-lg font-semibold tracking-tight">{service.name}</h3>
        <p className="font-mono text-xs text-muted">{service.namespace}</p>
        {service.documentation && <p className="max-w-prose whitespace-pre-line pt-1">{service.documentation}</p>}
      </div>
      <ul aria-label="Ports" className="space-y-2 p-4">
        {service.ports.map((port) => (
          <li key={port.name}>
            <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
              <Badge>SOAP {port.soapVersion}</Badge>
              <span className="font-medium">{port.name}</span>
              <span className="font-mono text-xs text-muted">{port.address ?? "no address"}</span>
            </div>
            {port.policy.length > 0 && <p className="mt-1 text-muted">{port.policy.join(" ")}</p>}
          </li>
        ))}
      </ul>
      <ul aria-label="Operations" className="flex flex-wrap items-center gap-1.5 p-4 empty:hidden">
        {service.operations.slice(0, OPERATIONS_SHOWN).map(({ key }) => (
          <li key={key}>
            <Link
              href={routes.operation(service.id, key)}
              prefetch={false}
              className="block rounded-md border bg-raised px-2 py-1 font-mono text-code hover:border-accent hover:text-accent"
            >
              {key}
            </Link>
          </li>
        ))}
        {more > 0 && <li className="px-1 text-muted">and {formatNumber(more)} more in the sidebar</li>}
      </ul>
    </article>
  );
}
