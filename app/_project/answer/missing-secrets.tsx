import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Field, Input } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import { Notice } from "@/app/_ui/notice";
import type { SecretKey } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { keyMaterial, storeSecret } from "../keep/secret-field";

/** Asks for the secrets that a request names, and says where each would go. */
export function MissingSecrets({
  secrets,
  onStored,
}: {
  secrets: readonly SecretKey[];
  onStored: () => void;
}): ReactNode {
  const { base } = useProject();
  const [values, setValues] = useState<readonly (string | File)[]>(secrets.map(() => ""));
  const storing = useAction();

  async function store(): Promise<void> {
    for (const [index, secret] of secrets.entries()) {
      const value = values[index] ?? "";
      await storeSecret(base, secret, typeof value === "string" ? value : await keyMaterial(value));
    }
    onStored();
  }

  return (
    <form
      className="space-y-3 p-3"
      onSubmit={(event) => {
        event.preventDefault();
        void storing.run(store);
      }}
    >
      <Notice tone="warning" title="Not sent: it needs a secret of yours">
        Secrets belong to one person and one origin. Check the address before you type.
      </Notice>
      {secrets.map(({ name, origin, proxy }, index) => {
        const value = values[index] ?? "";
        return (
          <Field key={`${origin} ${name}`} label={`${name} for ${origin}${proxy && ` through ${proxy}`}`}>
            {(id) => (
              <div className="flex gap-1.5">
                <Input
                  id={id}
                  type="password"
                  autoComplete="new-password"
                  className="flex-1"
                  required={value === ""}
                  placeholder={typeof value === "string" ? "" : value.name}
                  value={typeof value === "string" ? value : ""}
                  onChange={({ target }) => setValues(values.with(index, target.value))}
                />
                <FileButton
                  label="From a file"
                  pick="file"
                  onFiles={([file = ""]) => setValues(values.with(index, file))}
                />
              </div>
            )}
          </Field>
        );
      })}
      <ErrorNotice title="Not stored" error={storing.error} />
      <Button type="submit" variant="primary" busy={storing.busy}>
        Store and send
      </Button>
    </form>
  );
}
