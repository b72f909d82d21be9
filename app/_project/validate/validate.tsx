"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { withQuery } from "@/app/_lib/api";
import { LoadingState } from "@/app/_ui/states";
import type { ElementSample } from "@/lib/server/api/views";
import { useDerived } from "../context";
import { DocumentBench } from "./document-bench";

/** A document of the user's own, or one that starts as a sample of the element in the address. */
export function Validate(): ReactNode {
  const element = useSearchParams().get("element");
  return element ? <FromSample key={element} element={element} /> : <DocumentBench initial="" />;
}

function FromSample({ element }: { element: string }): ReactNode {
  const { data, error } = useDerived<ElementSample>(withQuery("/sample", { element }));
  if (!data && !error) return <LoadingState label="Making a sample…" />;
  return <DocumentBench element={element} initial={data?.xml ?? ""} sampleError={error} />;
}
