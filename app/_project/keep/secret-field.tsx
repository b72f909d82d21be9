import { createContext, type ReactNode, use, useMemo, useState } from "react";
import { api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Field, Input } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import { toBase64 } from "@/lib/runtime/values/binary";
import type { SecretKey } from "@/lib/server/api/calls";
import { inScope, referencesIn, type Scopes, scopesOf, secretReference } from "@/lib/server/keep/references";
import { useProject } from "../context";
import { useEnvironment } from "./use-environment";
import { refresh, useSecrets } from "./use-kept";

const Context = createContext<Scopes>({ service: undefined, proxy: undefined });
const storing = new Set<Promise<unknown>>();

/** Leaving a field stores its secret, and a press of Send may be what left it. */
export async function secretsStored(): Promise<void> {
  await Promise.allSettled(storing);
}

export async function storeSecret(base: string, key: SecretKey, value: string): Promise<void> {
  const put = api(`${base}/secrets`, { method: "PUT", json: { ...key, value } });
  storing.add(put);
  await put.finally(() => storing.delete(put));
  await refresh(`${base}/secrets`);
}

export async function forgetSecret(base: string, key: SecretKey): Promise<void> {
  await api(withQuery(`${base}/secrets`, { ...key }), { method: "DELETE" });
  await refresh(`${base}/secrets`);
}

/** A PEM file as its text, and any other in base64. */
export async function keyMaterial(file: File): Promise<string> {
  const text = await file.text();
  return text.includes("-----BEGIN ") ? text : toBase64(new Uint8Array(await file.arrayBuffer()));
}

/** Says where the secrets typed inside it may go. */
export function SecretsFor({
  endpoint,
  proxyUrl,
  children,
}: {
  endpoint: string;
  proxyUrl?: string | undefined;
  children: ReactNode;
}): ReactNode {
  const { variables } = useEnvironment();
  return (
    <Context value={useMemo(() => scopesOf(endpoint, proxyUrl, variables), [endpoint, proxyUrl, variables])}>
      {children}
    </Context>
  );
}

interface SecretFieldProps {
  readonly label: string;
  /** The secret's name, unless `value` names another. */
  readonly name: string;
  readonly value: string | undefined;
  readonly onChange: (reference: string | undefined) => void;
  readonly of?: keyof Scopes;
  /** Pick a key or a key store. */
  readonly file?: boolean;
}

/** Sends what is typed to the server, and gives the request only a reference to it. */
export function SecretField({
  label,
  name: usual,
  value,
  onChange,
  of = "service",
  file = false,
}: SecretFieldProps): ReactNode {
  const { base } = useProject();
  const scope = use(Context)[of];
  const name = referencesIn(value ?? "").find(({ secret }) => secret)?.name ?? usual;
  const isStored = useSecrets().data?.secrets.some((secret) => secret.name === name && inScope(secret, scope)) ?? false;
  const [typed, setTyped] = useState("");
  const action = useAction();
  const refer = (): unknown => value === secretReference(name) || onChange(secretReference(name));

  function store(secret: string | Promise<string>): void {
    if (!scope || secret === "") return;
    void action.run(async () => {
      await storeSecret(base, { ...scope, name }, typeof secret === "string" ? secret : await secret);
      setTyped((now) => (now === secret ? "" : now));
    });
  }

  const place = scope && `${scope.origin}${scope.proxy && ` through ${scope.proxy}`}`;
  const state = isStored && value ? `Stored for ${place}. Only you can use it.` : `It will go to ${place} alone.`;
  return (
    <Field label={label}>
      {(id) => (
        <>
          <div className="flex gap-1.5">
            {file ? (
              <FileButton
                id={id}
                label={isStored && value ? "Replace the file" : "Choose a file"}
                pick="file"
                disabled={!scope}
                busy={action.busy}
                onFiles={([picked]) => {
                  refer();
                  if (picked) store(keyMaterial(picked));
                }}
              />
            ) : (
              <Input
                id={id}
                type="password"
                autoComplete="new-password"
                aria-describedby={`${id}-state`}
                className="flex-1"
                disabled={!scope}
                placeholder={isStored && value ? "••••••••" : ""}
                value={typed}
                onChange={({ target }) => {
                  setTyped(target.value);
                  refer();
                }}
                onBlur={() => store(typed)}
                onKeyDownCapture={({ key }) => key === "Enter" && store(typed)}
              />
            )}
            {isStored && !value && (
              <Button onClick={refer}>
                Use stored<span className="sr-only"> {label}</span>
              </Button>
            )}
            {value && (
              <Button variant="ghost" onClick={() => onChange(undefined)}>
                Clear<span className="sr-only"> {label}</span>
              </Button>
            )}
          </div>
          <p
            id={`${id}-state`}
            aria-live="polite"
            className={`wrap-anywhere text-xs ${action.error ? "text-danger" : "text-muted"}`}
          >
            {action.error?.message ??
              (scope
                ? state
                : `Give the ${of === "proxy" ? "proxy's URL" : "endpoint"} first: a secret belongs to one origin.`)}
          </p>
        </>
      )}
    </Field>
  );
}
