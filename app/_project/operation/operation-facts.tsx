import Link from "next/link";
import type { ReactNode } from "react";
import { CodeSnippet } from "@/app/_ui/code/code-view";
import { Facts } from "@/app/_ui/facts";
import type { OperationView } from "@/lib/server/api/views";
import { useProject } from "../context";

export function OperationFacts({ view, service }: { view: OperationView; service: string }): ReactNode {
  const { routes } = useProject();
  return (
    <div className="space-y-4 p-4">
      <div className="rounded-lg bg-canvas p-3">
        <CodeSnippet value={view.signature} language="typescript" />
      </div>
      {view.documentation && <p className="wrap-anywhere whitespace-pre-line">{view.documentation}</p>}
      <Facts
        facts={[
          ["Service", view.service],
          ["Port", view.port],
          ["SOAP action", view.soapAction],
          ["Faults", view.faults.join(", ")],
        ]}
      />
      <Link className="link" href={routes.docs({ kind: "operation", service, id: view.key })}>
        Read its reference
      </Link>
    </div>
  );
}
