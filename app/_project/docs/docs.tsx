"use client";

import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded } from "@/app/_ui/loaded";
import { EmptyState } from "@/app/_ui/states";
import type { ReferencePage, ReferenceTarget } from "@/lib/server/api/docs";
import { useDerived } from "../context";
import { Contents } from "./contents";
import { ElementDocs } from "./element-docs";
import { OperationDocs } from "./operation-docs";
import { ServiceDocs } from "./service-docs";
import { pagePath, useDocsTarget } from "./target";
import { TypeDocs } from "./type-docs";

export function Docs(): ReactNode {
  const target = useDocsTarget();
  if (target === undefined) return <Contents />;
  if (target === null) return <Missing message="The reference has no page at this address." />;
  return <Page key={pagePath(target)} target={target} />;
}

function Page({ target }: { target: ReferenceTarget }): ReactNode {
  const resource = useDerived<ReferencePage>(pagePath(target));
  if (resource.error?.problem?.code === "unknown-name") return <Missing message={resource.error.message} />;
  return (
    <Loaded resource={resource} what={`the ${target.kind}`}>
      {(page) => {
        if (page.kind === "type") return <TypeDocs page={page} />;
        if (page.kind === "element") return <ElementDocs page={page} />;
        return page.kind === "operation" ? <OperationDocs page={page} /> : <ServiceDocs page={page} />;
      }}
    </Loaded>
  );
}

function Missing({ message }: { message: string }): ReactNode {
  return (
    <EmptyState icon={SearchX} title="Not in this contract">
      {message} The sidebar lists what there is.
    </EmptyState>
  );
}
