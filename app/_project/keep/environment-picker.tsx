import { Variable } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Select } from "@/app/_ui/field";
import { useProject } from "../context";
import { EnvironmentDialog } from "./environment-dialog";
import { useEnvironment } from "./use-environment";

export function EnvironmentPicker(): ReactNode {
  const canEdit = useProject().project.can.includes("edit");
  const { environment, all, choose } = useEnvironment();
  const [open, setOpen] = useState(false);
  return (
    <div className="flex shrink-0 items-center">
      {all.length > 0 && (
        <Select
          aria-label="Environment"
          className="max-w-40"
          value={environment?.id ?? ""}
          onChange={({ target }) => choose(target.value || undefined)}
        >
          <option value="">No environment</option>
          {all.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      )}
      {(environment || canEdit) && (
        <Button variant="ghost" icon={Variable} onClick={() => setOpen(true)}>
          <span className="max-lg:sr-only">{environment ? "Variables" : "New environment"}</span>
        </Button>
      )}
      {open && <EnvironmentDialog environment={environment} onSaved={choose} onClose={() => setOpen(false)} />}
    </div>
  );
}
