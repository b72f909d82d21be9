import type { ReactNode } from "react";
import { History } from "@/app/_project/keep/history";

export default function HistoryPage(): ReactNode {
  return <History />;
}
