import type { ReactNode } from "react";
import { Mocks } from "@/app/_project/mocks/mocks";

export default function MocksPage(): ReactNode {
  return <Mocks />;
}
