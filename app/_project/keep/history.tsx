"use client";

import { History as HistoryIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { api } from "@/app/_lib/api";
import { formatDuration } from "@/app/_lib/format";
import { Age } from "@/app/_ui/age";
import { Badge } from "@/app/_ui/badge";
import { buttonClass } from "@/app/_ui/button";
import { Loaded } from "@/app/_ui/loaded";
import { Split } from "@/app/_ui/split";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { HistoryList } from "@/lib/server/api/calls";
import { ResponsePane } from "../answer/response-pane";
import { useCall } from "../answer/use-call";
import { useProject } from "../context";
import { MakeRuleButton } from "../mocks/make-rule-button";
import { DeleteButton } from "./delete-button";
import { refresh, useHistory } from "./use-kept";

export function History(): ReactNode {
  return (
    <Loaded resource={useHistory()} what="your history">
      {(history) =>
        history.calls.length > 0 ? (
          <Calls {...history} />
        ) : (
          <EmptyState icon={HistoryIcon} title="No calls yet">
            Your last {history.limit} calls will be here, for you alone.
          </EmptyState>
        )
      }
    </Loaded>
  );
}

function Calls({ calls, limit }: HistoryList): ReactNode {
  const { base, routes } = useProject();
  const router = useRouter();
  const call = useCall();
  const { id: chosenId, data: chosen } = call.past;
  const hasEnded = call.result !== undefined;
  useEffect(() => {
    if (hasEnded) void refresh(`${base}/history`);
  }, [base, hasEnded]);

  async function clear(): Promise<void> {
    await api(`${base}/history`, { method: "DELETE" });
    router.replace(routes.history());
    await refresh(`${base}/history`);
  }

  const list = (
    <>
      <Toolbar
        actions={
          <>
            {chosen?.request && (
              <Link href={routes.pastCall(chosen)} className={buttonClass({ size: "sm" })}>
                Edit and send
              </Link>
            )}
            {chosen?.answer?.response && <MakeRuleButton callId={chosen.id} />}
            <DeleteButton what="your history" onDelete={clear} />
          </>
        }
      >
        <h2 className="font-semibold">History</h2>
        <span className="truncate text-xs text-muted">Your last {limit} calls. Private.</span>
      </Toolbar>
      <ul aria-label="Past calls" className="min-h-0 flex-1 basis-0 divide-y overflow-y-auto">
        {calls.map(({ id, operation, ending, status, url, durationMs, createdAt }) => (
          <li key={id}>
            <Link
              href={routes.history(id)}
              prefetch={false}
              aria-current={id === chosenId}
              onClick={call.reset}
              className="ring-inside block px-4 py-2 hover:bg-hover aria-[current=true]:bg-hover"
            >
              <span className="flex items-center gap-2">
                <span className="min-w-0 flex-1 truncate font-medium">{operation}</span>
                <Badge tone={ending === "result" ? "success" : "error"}>
                  {status} {ending === "fault" ? "Fault" : ending === "error" && "Failed"}
                </Badge>
              </span>
              <span className="flex gap-2 whitespace-nowrap text-xs text-muted">
                <span className="min-w-0 flex-1 truncate font-mono">{url}</span>
                {durationMs !== undefined && <span>{formatDuration(durationMs)} ·</span>}
                <Age date={createdAt} />
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
  const answer = chosenId ? (
    <ResponsePane call={call} />
  ) : (
    <EmptyState icon={HistoryIcon} title="Choose a call">
      See its answer, and send it again.
    </EmptyState>
  );
  return <Split name="the history" initial={40} first={list} second={answer} />;
}
