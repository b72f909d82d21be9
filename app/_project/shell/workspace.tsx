"use client";

import { usePathname, useSearchParams, useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Split } from "@/app/_ui/split";
import { useProject } from "../context";
import { SidebarChoice } from "../sidebar/sidebar-choice";
import { Header } from "./header";
import { Rail } from "./rail";
import { SECTIONS } from "./sections";

/** The frame of every view of a project: header, rail and the section's sidebar. A view fills a flex column. */
export function Workspace({ children }: { children: ReactNode }): ReactNode {
  const segment = useSelectedLayoutSegment();
  const address = [usePathname(), useSearchParams().toString()].filter(Boolean).join("?");
  const section = SECTIONS.find((candidate) => candidate.segment === segment);
  const { project } = useProject();
  const Sidebar = section?.sidebar(project);
  // A phone shows the sidebar in place of the view, until something is chosen.
  const [browsing, setBrowsing] = useState(false);

  return (
    <div className="flex h-dvh flex-col">
      <a
        href="#view"
        className="absolute -top-12 left-2 z-20 rounded-md bg-accent px-3 py-2 font-medium text-on-accent focus:top-2"
      >
        Skip to the view
      </a>
      <Header browsing={browsing} onBrowse={setBrowsing} />
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <Rail current={section} address={address} onChoose={() => setBrowsing(false)} />
        <div className="flex min-h-0 min-w-0 flex-1 overflow-hidden border-t bg-panel max-md:border-b md:rounded-tl-xl md:border-l">
          <Split
            name="the sidebar"
            initial={20}
            narrow={browsing ? "first" : "second"}
            first={<SidebarChoice value={() => setBrowsing(false)}>{Sidebar && <Sidebar />}</SidebarChoice>}
            second={
              <main id="view" tabIndex={-1} className="flex min-h-0 flex-1 flex-col outline-none">
                {children}
              </main>
            }
          />
        </div>
      </div>
    </div>
  );
}
