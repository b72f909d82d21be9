import type { ReactNode } from "react";
import { Problems } from "@/app/_project/problems/problems";

export default function ProblemsPage(): ReactNode {
  return <Problems />;
}
