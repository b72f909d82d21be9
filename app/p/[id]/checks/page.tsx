import type { ReactNode } from "react";
import { Checks } from "@/app/_project/checks/checks";

export default function ChecksPage(): ReactNode {
  return <Checks />;
}
