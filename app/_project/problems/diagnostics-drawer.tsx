import type { ComponentProps, ReactNode } from "react";
import { Drawer } from "@/app/_ui/drawer";
import { DiagnosticList, summarise } from "./diagnostic-list";

/** Diagnostics under a file. Nothing where there are none. */
export function DiagnosticsDrawer(props: ComponentProps<typeof DiagnosticList>): ReactNode {
  if (props.diagnostics.length === 0) return null;
  return (
    <Drawer title={summarise(props.diagnostics)}>
      <DiagnosticList {...props} />
    </Drawer>
  );
}
