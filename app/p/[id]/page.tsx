import type { ReactNode } from "react";
import { Overview } from "@/app/_project/overview/overview";

export default function OverviewPage(): ReactNode {
  return <Overview />;
}
