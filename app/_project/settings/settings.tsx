"use client";

import type { ReactNode } from "react";
import { CodeView } from "@/app/_ui/code/code-view";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import type { OptionsView } from "@/lib/server/api/options";
import { useGenerated, useProject } from "../context";
import { draftText } from "./draft";
import { OptionsEditor } from "./options-editor";

export function Settings(): ReactNode {
  const { project } = useProject();
  const options = useGenerated<OptionsView>("/options");
  return (
    <Loaded resource={options} what="the options">
      {(loaded) =>
        project.can.includes("edit") ? (
          <OptionsEditor loaded={loaded} />
        ) : (
          <>
            <Notice tone="neutral" title="Only editors can change the binding options" className="m-2">
              Fork the project to get a copy of your own.
            </Notice>
            <CodeView label="Options as JSON" language="json" value={draftText(loaded.options)} />
          </>
        )
      }
    </Loaded>
  );
}
