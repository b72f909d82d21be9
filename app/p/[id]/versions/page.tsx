import type { ReactNode } from "react";
import { Versions } from "@/app/_project/versions/versions";

export default function VersionsPage(): ReactNode {
  return <Versions />;
}
