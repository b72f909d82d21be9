import type { ReactNode } from "react";
import { Settings } from "@/app/_project/settings/settings";

export default function SettingsPage(): ReactNode {
  return <Settings />;
}
