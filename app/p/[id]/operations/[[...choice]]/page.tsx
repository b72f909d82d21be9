import type { ReactNode } from "react";
import { Operation } from "@/app/_project/operation/operation";

export default function OperationPage(): ReactNode {
  return <Operation />;
}
