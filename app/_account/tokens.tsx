"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { API, api } from "@/app/_lib/api";
import { useResource } from "@/app/_lib/use-resource";
import { ConfirmDialog } from "@/app/_project/confirm-dialog";
import { Age } from "@/app/_ui/age";
import { Button } from "@/app/_ui/button";
import { CopyButton } from "@/app/_ui/copy-button";
import { ExpiryBadge } from "@/app/_ui/expiry";
import { Loaded } from "@/app/_ui/loaded";
import type { ApiTokenList, ApiTokenView, CreatedApiToken } from "@/lib/server/api/accounts";
import type { ProjectList } from "@/lib/server/api/views";
import { commandFor } from "./token-command";
import { SCOPES, TokenDialog } from "./token-dialog";

export function Tokens({ projects }: ProjectList): ReactNode {
  const list = useResource<ApiTokenList>(`${API}/tokens`);
  const [creating, setCreating] = useState(false);
  const [made, setMade] = useState<readonly CreatedApiToken[]>([]);
  const [revoked, setRevoked] = useState<readonly string[]>([]);

  // Not loaded again: a failure of that would hide a token that cannot be shown twice.
  const show = ({ tokens }: ApiTokenList): ReactNode => {
    const all = [...made, ...tokens.filter(({ id }) => !made.some((token) => token.id === id))];
    const live = all.filter(({ id }) => !revoked.includes(id));
    return (
      <>
        {live.length === 0 ? (
          <p className="rounded-lg border p-4 text-center text-muted">No tokens.</p>
        ) : (
          <ul aria-label="Tokens" className="divide-y rounded-lg border bg-panel">
            {live.map((token) => (
              <TokenRow key={token.id} token={token} onRevoked={() => setRevoked((ids) => [...ids, token.id])} />
            ))}
          </ul>
        )}
        <Button icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      </>
    );
  };

  return (
    <>
      <Loaded resource={list} what="the tokens">
        {show}
      </Loaded>
      {creating && (
        <TokenDialog
          projects={projects}
          onCreated={(token) => setMade((before) => [token, ...before])}
          onClose={() => setCreating(false)}
        />
      )}
    </>
  );
}

function TokenRow({ token, onRevoked }: { token: ApiTokenView | CreatedApiToken; onRevoked: () => void }): ReactNode {
  const [revoking, setRevoking] = useState(false);
  const { id, name, scope, calls, project, expiresAt, lastUsedAt } = token;
  const facts = [SCOPES[scope], calls && "Makes calls", project?.name ?? "All projects"].filter(Boolean);
  return (
    <li className="space-y-3 px-4 py-3">
      <div className="flex items-center gap-3">
        <div className="wrap-anywhere min-w-0 flex-1 space-y-0.5">
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            {name} <ExpiryBadge date={expiresAt} />
          </p>
          <p className="text-xs text-muted">
            {facts.join(" · ")} · {lastUsedAt ? "Last used " : "Never used"}
            {lastUsedAt && <Age date={lastUsedAt} />}
          </p>
        </div>
        <Button size="sm" aria-label={`Revoke ${name}`} onClick={() => setRevoking(true)}>
          Revoke
        </Button>
      </div>
      {"token" in token && (
        <div className="space-y-2">
          <p role="status" className="font-medium text-accent">
            Copy it now: it is not shown again.
          </p>
          <Copyable what="the token" text={token.token} />
          <Copyable what="the command" text={commandFor(token, location.origin)} />
        </div>
      )}
      {revoking && (
        <ConfirmDialog
          title={`Revoke “${name}”?`}
          description="Whatever uses this token is refused from now on."
          action="Revoke"
          onConfirm={() => api(`${API}/tokens/${id}`, { method: "DELETE" }).then(onRevoked)}
          onClose={() => setRevoking(false)}
        />
      )}
    </li>
  );
}

function Copyable({ what, text }: { what: string; text: string }): ReactNode {
  return (
    <div className="flex items-start gap-1 rounded-md border bg-canvas py-0.5 pr-0.5 pl-2.5">
      <code className="wrap-anywhere min-w-0 flex-1 select-all py-1 text-code">{text}</code>
      <CopyButton text={text} what={what} />
    </div>
  );
}
