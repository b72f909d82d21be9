import { Eye, Link2, Pencil } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useSession } from "@/app/_account/context";
import { api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { useResource } from "@/app/_lib/use-resource";
import { Age } from "@/app/_ui/age";
import { Button } from "@/app/_ui/button";
import { CopyButton } from "@/app/_ui/copy-button";
import { Dialog } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { ExpiryBadge, endOfLifetime, LifetimeSelect } from "@/app/_ui/expiry";
import { Checkbox, Input } from "@/app/_ui/field";
import { Loaded } from "@/app/_ui/loaded";
import { Segmented } from "@/app/_ui/segmented";
import type { CreatedShare, ShareList, ShareView } from "@/lib/server/api/views";
import { useProject } from "../context";

const ROLES = {
  view: { name: "View link", icon: Eye, allows: "They can read, download, try calls and fork. They change nothing." },
  edit: {
    name: "Edit link",
    icon: Pencil,
    allows: "They can also rename the project, and change its files, saved requests and environments.",
  },
};

const OPTIONS = [
  { value: "view", label: "Can view" },
  { value: "edit", label: "Can edit" },
] as const;

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { base, routes } = useProject();
  const query = new URLSearchParams(useSearchParams());
  // History is private, so a past call would not open for them.
  query.delete("call");
  const view = withQuery(usePathname().slice(routes.overview.length), Object.fromEntries(query));
  const [opensView, setOpensView] = useState(query.has("saved"));
  const list = useResource<ShareList>(`${base}/shares`);
  const [role, setRole] = useState<ShareView["role"]>("view");
  const [urls, setUrls] = useState<Readonly<Record<string, string>>>({});
  const [lifetime, setLifetime] = useState("");
  const { account } = useSession();
  const creation = useAction();

  async function create(): Promise<void> {
    const { id, url } = await api<CreatedShare>(`${base}/shares`, {
      json: { role, expiresAt: endOfLifetime(lifetime) },
    });
    setUrls((known) => ({ ...known, [id]: withQuery(url, { to: opensView && view }) }));
    list.reload();
  }

  return (
    <Dialog
      title="Share this project"
      description={`Anyone who has a link can open it, ${account?.requireSignIn ? "after signing in" : "with no account"}.`}
      onClose={onClose}
    >
      <div className="space-y-2">
        <div className="flex flex-wrap items-center gap-2">
          <Segmented label="What the link allows" options={OPTIONS} value={role} onChange={setRole} />
          <LifetimeSelect aria-label="Expiry" value={lifetime} onChange={({ target }) => setLifetime(target.value)} />
          <Button
            data-autofocus
            className="ml-auto"
            variant="primary"
            icon={Link2}
            busy={creation.busy}
            onClick={() => creation.run(create)}
          >
            Create link
          </Button>
        </div>
        <p className="text-muted">{ROLES[role].allows}</p>
        {view.startsWith("/") && (
          <Checkbox
            label={query.has("saved") ? "Open at this saved request" : "Open at this view"}
            checked={opensView}
            onChange={({ target }) => setOpensView(target.checked)}
          />
        )}
      </div>
      <ErrorNotice title="No link was made" error={creation.error} />
      <Loaded resource={list} what="the links">
        {({ shares }) =>
          shares.length === 0 ? (
            <p className="rounded-lg border p-4 text-center text-muted">
              No links. Only {account?.user ? "you" : "this browser"} can open the project.
            </p>
          ) : (
            <ul aria-label="Links" className="divide-y rounded-lg border">
              {shares.map((share) => (
                <ShareRow key={share.id} share={share} url={urls[share.id]} onRevoked={list.reload} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Dialog>
  );
}

interface ShareRowProps {
  readonly share: ShareView;
  /** Known only for a link that was made just now. */
  readonly url: string | undefined;
  readonly onRevoked: () => void;
}

function ShareRow({ share, url, onRevoked }: ShareRowProps): ReactNode {
  const { base } = useProject();
  const revocation = useAction();
  const { name, icon: Icon } = ROLES[share.role];
  const revoke = (): Promise<void> => api(`${base}/shares/${share.id}`, { method: "DELETE" }).then(onRevoked);
  return (
    <li className="space-y-2 px-3 py-2">
      <div className="flex items-center gap-2">
        <Icon aria-hidden className="size-4 text-muted" />
        <div className="flex flex-1 flex-wrap items-center gap-x-2">
          <span className="font-medium">{name}</span>
          <span className="text-xs text-muted">
            <Age date={share.createdAt} />
          </span>
          <ExpiryBadge date={share.expiresAt} />
        </div>
        <Button size="sm" busy={revocation.busy} onClick={() => revocation.run(revoke)}>
          Revoke
        </Button>
      </div>
      {url && (
        <>
          <div className="flex items-center gap-1">
            <Input
              readOnly
              aria-label={name}
              value={url}
              onFocus={(event) => event.target.select()}
              className="flex-1 font-mono text-code"
            />
            <CopyButton text={url} what="the link" />
          </div>
          <p className="text-xs text-muted">Copy it now: it is not shown again.</p>
        </>
      )}
      <ErrorNotice title="Not revoked" error={revocation.error} />
    </li>
  );
}
