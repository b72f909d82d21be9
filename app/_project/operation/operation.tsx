"use client";

import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded } from "@/app/_ui/loaded";
import { EmptyState } from "@/app/_ui/states";
import type { OperationView } from "@/lib/server/api/views";
import { useDerived } from "../context";
import { CallConsole } from "./call-console";
import { formPath, operationPath } from "./paths";
import { type ChosenOperation, useChosenOperation } from "./use-chosen-operation";

export function Operation(): ReactNode {
  const chosen = useChosenOperation();
  if (chosen) return <LoadedOperation chosen={chosen} />;
  return (
    <EmptyState icon={SearchX} title="No such operation">
      The contract offers no operation at this address. Those that it has are in the sidebar.
    </EmptyState>
  );
}

function LoadedOperation({ chosen }: { chosen: ChosenOperation }): ReactNode {
  const path = operationPath(chosen);
  const view = useDerived<OperationView>(path);
  // Fetched beside the operation, not after it.
  useDerived(formPath(chosen));
  return (
    <Loaded resource={view} what="the operation">
      {(data) => <CallConsole key={path} chosen={chosen} view={data} />}
    </Loaded>
  );
}
