import type { ReactNode } from "react";
import { Docs } from "@/app/_project/docs/docs";

export default function DocsPage(): ReactNode {
  return <Docs />;
}
