import { ArrowLeftRight, Lock } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { api } from "@/app/_lib/api";
import { formatBytes, formatDuration } from "@/app/_lib/format";
import { Age } from "@/app/_ui/age";
import { Badge } from "@/app/_ui/badge";
import { Loaded } from "@/app/_ui/loaded";
import { Split } from "@/app/_ui/split";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { ExchangeList, MockView } from "@/lib/server/api/mocks";
import { useProject } from "../context";
import { DeleteButton } from "../keep/delete-button";
import { refresh, useKept } from "../keep/use-kept";
import { ExchangePane } from "./exchange-pane";
import { useMockChanges, useMockPlace } from "./use-mock";

const POLL_MS = 1000;
const SOURCES = { sample: "Sample", rule: "A broken rule", service: "Real service", refusal: "Refused" };

export function Exchanges({ mock }: { mock: MockView }): ReactNode {
  if (useMockChanges().canEdit) return <LiveExchanges mock={mock} />;
  return (
    <EmptyState icon={Lock} title="For those who can edit">
      Exchanges may hold real data, so a view link does not show them.
    </EmptyState>
  );
}

function LiveExchanges({ mock }: { mock: MockView }): ReactNode {
  const url = `${useProject().base}/mock/exchanges`;
  const resource = useKept<ExchangeList>("/mock/exchanges");
  // Polled, as another instance of the server may have taken the call.
  useEffect(() => {
    let isShown = true;
    let timer: ReturnType<typeof setTimeout>;
    const poll = async (): Promise<void> => {
      if (!document.hidden) await refresh(url);
      if (isShown) timer = setTimeout(poll, POLL_MS);
    };
    timer = setTimeout(poll, POLL_MS);
    return () => {
      isShown = false;
      clearTimeout(timer);
    };
  }, [url]);
  return (
    <Loaded resource={resource} what="the exchanges">
      {(list) => <ExchangeSplit {...list} url={url} hasAddress={mock.url !== undefined} />}
    </Loaded>
  );
}

function ExchangeSplit(props: ExchangeList & { url: string; hasAddress: boolean }): ReactNode {
  const { exchanges, limit, maxBytes, url, hasAddress } = props;
  const [{ exchange: chosen }, go] = useMockPlace();
  const terms = `The last ${limit} are kept, with ${formatBytes(maxBytes)} of each body. Secrets are masked.`;
  if (exchanges.length === 0) {
    return (
      <EmptyState icon={ArrowLeftRight} title={hasAddress ? "Waiting for calls" : "No exchanges"}>
        Each call to the mock's address shows here as it passes. {terms}
      </EmptyState>
    );
  }

  async function clear(): Promise<void> {
    await api(url, { method: "DELETE" });
    go({ exchange: "" });
    await refresh(url);
  }

  const list = (
    <>
      <Toolbar actions={<DeleteButton what="the exchanges" onDelete={clear} />}>
        <span className="flex-1 basis-0 text-xs text-muted [contain:inline-size]">{terms}</span>
      </Toolbar>
      <ul aria-label="Exchanges" className="min-h-0 flex-1 basis-0 divide-y overflow-y-auto">
        {exchanges.map(({ id, operation, status, fault, answeredBy, rule, durationMs, createdAt }) => (
          <li key={id}>
            <button
              type="button"
              aria-current={id === chosen}
              onClick={() => go({ exchange: id })}
              className="ring-inside block w-full px-4 py-2 text-left hover:bg-hover aria-[current=true]:bg-hover"
            >
              <span className="flex items-center gap-2">
                <span className="min-w-0 flex-1 truncate font-medium">{operation ?? "No operation"}</span>
                <Badge tone={fault || status >= 300 ? "error" : "success"}>
                  {status} {fault && "Fault"}
                </Badge>
              </span>
              <span className="flex gap-2 whitespace-nowrap text-xs text-muted">
                <span className="min-w-0 flex-1 truncate">
                  {(answeredBy === "rule" && rule) || SOURCES[answeredBy]}
                </span>
                <span>{formatDuration(durationMs)} ·</span>
                <Age date={createdAt} />
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
  const pane = chosen ? (
    <ExchangePane key={chosen} id={chosen} />
  ) : (
    <EmptyState icon={ArrowLeftRight} title="Choose an exchange">
      See it raw and decoded, and make a rule of it.
    </EmptyState>
  );
  return <Split name="the exchanges" initial={34} first={list} second={pane} />;
}
