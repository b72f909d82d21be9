import type { ReactNode } from "react";
import { Script } from "@/app/_project/script/script";

export default function ScriptPage(): ReactNode {
  return <Script />;
}
