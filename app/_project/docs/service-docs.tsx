import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Facts } from "@/app/_ui/facts";
import type { ServicePage } from "@/lib/server/api/docs";
import { Article, Part } from "./article";
import { Capped } from "./capped";
import { inReadingOrder } from "./index-items";
import { DocsLink } from "./links";
import { Brief } from "./prose";

export function ServiceDocs({ page }: { page: ServicePage }): ReactNode {
  const { id, ports, operations } = page;
  const documented = operations.some(({ summary }) => summary);
  return (
    <Article page={page} kind="Service">
      <Part title="Ports" count={ports.length}>
        <ul className="space-y-4">
          {ports.map(({ name, soapVersion, address = "none", binding, portType, policy, documentation }) => (
            <li key={name} className="space-y-1.5">
              <p className="wrap-anywhere flex flex-wrap items-center gap-2 font-semibold">
                {name} <Badge>SOAP {soapVersion}</Badge>
              </p>
              <Brief text={documentation} />
              <Facts
                facts={[
                  ["Address", address],
                  ["Binding", binding],
                  ["Port type", portType],
                ]}
              />
              {policy.length > 0 && <p className="wrap-anywhere">{policy.join(" ")}</p>}
            </li>
          ))}
        </ul>
      </Part>
      <Part title="Operations" count={operations.length}>
        <ul
          className={
            documented ? "space-y-2" : "grid grid-cols-[repeat(auto-fill,minmax(16rem,1fr))] gap-x-4 gap-y-1.5"
          }
        >
          <Capped items={inReadingOrder(operations)} first={120}>
            {({ key, summary }) => (
              <li key={key}>
                <DocsLink target={{ kind: "operation", service: id, id: key }}>{key}</DocsLink>
                <Brief text={summary} />
              </li>
            )}
          </Capped>
        </ul>
      </Part>
    </Article>
  );
}
