import type { ReactNode } from "react";
import { Validate } from "@/app/_project/validate/validate";

export default function ValidatePage(): ReactNode {
  return <Validate />;
}
