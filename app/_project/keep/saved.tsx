"use client";

import { Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { api } from "@/app/_lib/api";
import { Button } from "@/app/_ui/button";
import { Loaded } from "@/app/_ui/loaded";
import type { EnvironmentView } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { DeleteButton } from "./delete-button";
import { EnvironmentDialog } from "./environment-dialog";
import { forgetSecret } from "./secret-field";
import { refresh, useEnvironments, useSavedRequests, useSecrets } from "./use-kept";

const ROW = "flex min-h-10 items-center gap-3 pr-1 pl-3";
const NAME = "min-w-0 truncate font-medium";
const NOTE = "min-w-0 flex-1 truncate font-mono text-xs text-muted";

/** What the project keeps for everyone, and what it keeps for the reader alone. */
export function Saved(): ReactNode {
  const { base, project, routes } = useProject();
  const canEdit = project.can.includes("edit");
  const [requests, environments, secrets] = [useSavedRequests(), useEnvironments(), useSecrets()];
  const [edited, setEdited] = useState<{ environment?: EnvironmentView }>();
  const remove = (list: string, id: string) => () =>
    api(`${base}/${list}/${id}`, { method: "DELETE" }).then(() => refresh(`${base}/${list}`));
  return (
    <div className="overflow-y-auto">
      <div className="mx-auto max-w-3xl space-y-8 p-4 sm:p-8">
        <Part title="Saved requests" about="Shared with everyone who has a link.">
          <Loaded resource={requests} what="the saved requests">
            {({ requests }) => (
              <Rows empty={canEdit ? "None yet. Open an operation and press Save." : "None yet."}>
                {requests.map((request) => (
                  <li key={request.id} className={ROW}>
                    <Link href={routes.saved(request)} prefetch={false} className={`${NAME} hover:underline`}>
                      {request.name}
                    </Link>
                    <span className={NOTE}>{request.operation}</span>
                    {canEdit && <DeleteButton what={request.name} onDelete={remove("requests", request.id)} />}
                  </li>
                ))}
              </Rows>
            )}
          </Loaded>
        </Part>
        <Part
          title="Environments"
          about="Sets of variables, such as test and production. Also shared."
          action={
            canEdit && (
              <Button icon={Plus} onClick={() => setEdited({})}>
                New environment
              </Button>
            )
          }
        >
          <Loaded resource={environments} what="the environments">
            {({ environments }) => (
              <Rows empty="None yet.">
                {environments.map((environment) => (
                  <li key={environment.id} className={ROW}>
                    <button
                      type="button"
                      className={`${NAME} hover:underline`}
                      onClick={() => setEdited({ environment })}
                    >
                      {environment.name}
                    </button>
                    <span className={NOTE}>{Object.keys(environment.variables).join(", ")}</span>
                    {canEdit && (
                      <DeleteButton what={environment.name} onDelete={remove("environments", environment.id)} />
                    )}
                  </li>
                ))}
              </Rows>
            )}
          </Loaded>
        </Part>
        <Part
          title="Your secrets"
          about="Encrypted, and never shown again. Each is sent only in your own calls, to its own origin."
        >
          <Loaded resource={secrets} what="your secrets">
            {({ secrets }) => (
              <Rows empty="None yet. Passwords and tokens that you type into a request are kept here.">
                {secrets.map((secret) => (
                  <li key={`${secret.origin} ${secret.proxy} ${secret.name}`} className={ROW}>
                    <span className={NAME}>{secret.name}</span>
                    <span className={NOTE}>
                      {secret.origin}
                      {secret.proxy && ` through ${secret.proxy}`}
                    </span>
                    <DeleteButton
                      what={`${secret.name} for ${secret.origin}`}
                      onDelete={() => forgetSecret(base, secret)}
                    />
                  </li>
                ))}
              </Rows>
            )}
          </Loaded>
        </Part>
      </div>
      {edited && <EnvironmentDialog environment={edited.environment} onClose={() => setEdited(undefined)} />}
    </div>
  );
}

function Part({
  title,
  about,
  action,
  children,
}: {
  title: string;
  about: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="space-y-2">
      <div className="flex items-end justify-between gap-3">
        <div>
          <h2 className="text-base font-semibold">{title}</h2>
          <p className="text-muted">{about}</p>
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

function Rows({ empty, children }: { empty: string; children: readonly ReactNode[] }): ReactNode {
  if (children.length === 0) return <p className="rounded-lg border p-4 text-center text-muted">{empty}</p>;
  return <ul className="divide-y rounded-lg border bg-raised">{children}</ul>;
}
