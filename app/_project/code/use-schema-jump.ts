import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { sourceOfLine, taggedPlace } from "@/app/_editor/source-tags";
import type { Place } from "@/app/_ui/code/types";
import { useProject } from "../context";
import { useWorkspace } from "./use-workspace";

interface SchemaJump {
  readonly busy: boolean;
  readonly error: string | undefined;
  /** False where nothing at the cursor comes from a schema. */
  go(text: string, cursor: Place): Promise<boolean>;
}

/** From the name at the cursor of a generated module, or else the declaration around it, to its line in the schema. */
export function useSchemaJump(path: string): SchemaJump {
  const { routes } = useProject();
  const router = useRouter();
  const workspace = useWorkspace("with options");
  const [error, setError] = useState<string>();
  const [read, setRead] = useState<unknown>();
  useEffect(() => {
    const done = (failure?: Error): void => {
      setRead(workspace);
      setError(failure?.message);
    };
    workspace?.ask("hover", { path: "/src/index.ts", text: undefined, offset: 0 }).then(() => done(), done);
  }, [workspace]);

  return {
    busy: workspace !== read,
    error,
    async go(text, { line, column = 1 }) {
      const offset = text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
      const query = { path: `/${path}`, text: undefined, offset };
      const name = workspace === read ? await workspace?.ask("hover", query).catch(() => undefined) : undefined;
      const place = taggedPlace(name?.source) ?? sourceOfLine(text, line);
      if (!place) return false;
      // So that Back returns to this line.
      history.replaceState(null, "", routes.code({ file: path, line, column }));
      router.push(routes.sources(place));
      return true;
    },
  };
}
