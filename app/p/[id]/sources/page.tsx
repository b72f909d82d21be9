import type { ReactNode } from "react";
import { Sources } from "@/app/_project/sources/sources";

export default function SourcesPage(): ReactNode {
  return <Sources />;
}
