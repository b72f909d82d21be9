import type { ReactNode } from "react";
import { GeneratedCode } from "@/app/_project/code/generated-code";

export default function GeneratedCodePage(): ReactNode {
  return <GeneratedCode />;
}
