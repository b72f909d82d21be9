import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import type { Role } from "@/lib/server/api/views";

/** Marks a project that came by a share link. */
export function RoleBadge({ role }: { role: Role }): ReactNode {
  return role === "owner" ? null : <Badge>{role === "view" ? "View only" : "Can edit"}</Badge>;
}
