"use client";

import { VenetianMask } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded } from "@/app/_ui/loaded";
import { EmptyState } from "@/app/_ui/states";
import { Tabs } from "@/app/_ui/tabs";
import { useProject } from "../context";
import { AddressBar } from "./address-bar";
import { Exchanges } from "./exchanges";
import { Rules } from "./rules";
import { useMock, useMockPlace } from "./use-mock";

export function Mocks(): ReactNode {
  const { project } = useProject();
  const resource = useMock();
  const [place, go] = useMockPlace();
  if (project.services.length === 0) {
    return (
      <EmptyState icon={VenetianMask} title="No service to mock">
        Add a WSDL with a SOAP binding under Sources.
      </EmptyState>
    );
  }
  return (
    <Loaded resource={resource} what="the mock">
      {(mock) => (
        <>
          <AddressBar mock={mock} />
          <Tabs
            label="The mock"
            value={place.exchange === undefined ? "rules" : "exchanges"}
            onChange={(tab) => go(tab === "rules" ? {} : { exchange: "" })}
            tabs={[
              { id: "rules", label: "Rules", content: <Rules mock={mock} /> },
              { id: "exchanges", label: "Exchanges", content: <Exchanges mock={mock} /> },
            ]}
          />
        </>
      )}
    </Loaded>
  );
}
