import { Send, SlidersHorizontal, Sparkles } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, type SyntheticEvent, useId, useState } from "react";
import { ApiError, api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button, buttonClass } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Notice } from "@/app/_ui/notice";
import type { MadeService } from "@/lib/server/api/authoring";
import { useProject } from "../context";
import { refresh } from "../keep/use-kept";
import { DiagnosticList } from "../problems/diagnostic-list";
import { readServiceOptions, ServiceOptions } from "./service-options";

const WARNINGS_SHOWN = 8;

/** Offers to write a WSDL for a project that has only schemas, and then says what was made. */
export function MakeService(): ReactNode {
  const { project, base } = useProject();
  const router = useRouter();
  const action = useAction<MadeService>();
  const [showsOptions, setShowsOptions] = useState(false);
  const optionsId = useId();
  if (project.services.length > 0) return action.result && <Made made={action.result} />;
  if (!project.can.includes("edit") || project.entries.some((path) => /\.wsdl$/i.test(path))) return null;

  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    const json = readServiceOptions(event.currentTarget);
    void action.run(async () => {
      const made = await api<MadeService>(`${base}/service`, { json }).catch((error: unknown) => {
        if (error instanceof ApiError && error.problem?.code === "nothing-to-pair") setShowsOptions(true);
        throw error;
      });
      await refresh(`${base}/mock`);
      router.refresh();
      return made;
    });
  }

  return (
    <form aria-label="Make a service" onSubmit={submit} className="space-y-4 rounded-lg border p-4">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
        <p className="min-w-56 flex-1 text-muted">
          Elements such as <code className="text-code">GetRequest</code> and{" "}
          <code className="text-code">GetResponse</code> can become operations. Soapstone adds a WSDL as a new revision,
          and starts a mock for it.
        </p>
        <div className="flex gap-2">
          <Button type="submit" variant="primary" icon={Sparkles} busy={action.busy || action.result !== undefined}>
            Make a service
          </Button>
          <Button
            icon={SlidersHorizontal}
            aria-expanded={showsOptions}
            aria-controls={optionsId}
            onClick={() => setShowsOptions(!showsOptions)}
          >
            Options
          </Button>
        </div>
      </div>
      <ErrorNotice title="No service was made" error={action.error} />
      <div id={optionsId} hidden={!showsOptions}>
        <ServiceOptions />
      </div>
    </form>
  );
}

function Made({ made: { file, mockUrl, diagnostics } }: { made: MadeService }): ReactNode {
  const { project, routes } = useProject();
  const [service] = project.services;
  const operation = service?.operations[0];
  const call = service && operation && (
    <Link
      href={withQuery(routes.operation(service.id, operation.key), { mock: true })}
      prefetch={false}
      className={buttonClass()}
    >
      <Send aria-hidden className="size-[1.1em]" />
      Call the mock
    </Link>
  );
  return (
    <>
      <Notice tone="success" title="The service is ready" action={call}>
        <p>
          <Link href={routes.sources({ file })} prefetch={false} className="link underline">
            {file}
          </Link>{" "}
          was added. Its mock answers at <code className="text-code">{mockUrl}</code>
        </p>
      </Notice>
      {diagnostics.length > 0 && (
        <div className="rounded-lg border">
          <DiagnosticList diagnostics={diagnostics.slice(0, WARNINGS_SHOWN)} linkTo={routes.sources} />
          {diagnostics.length > WARNINGS_SHOWN && (
            <p className="border-t p-3 text-muted">And {diagnostics.length - WARNINGS_SHOWN} more.</p>
          )}
        </div>
      )}
    </>
  );
}
