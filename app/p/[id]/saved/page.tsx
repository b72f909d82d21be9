import type { ReactNode } from "react";
import { Saved } from "@/app/_project/keep/saved";

export default function SavedPage(): ReactNode {
  return <Saved />;
}
