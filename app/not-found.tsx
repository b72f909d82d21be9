import { SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { PageFrame } from "@/app/_shell/page-frame";
import { buttonClass } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/states";

export default function NotFound(): ReactNode {
  const home = (
    <Link href="/" prefetch={false} className={buttonClass({ variant: "primary" })}>
      Go to your projects
    </Link>
  );
  return (
    <PageFrame>
      <EmptyState icon={SearchX} title="Nothing to see at this address" action={home}>
        A project opens for the account or the browser that made it, or through a share link that is still valid. Sign
        in, or ask its owner for a link.
      </EmptyState>
    </PageFrame>
  );
}
