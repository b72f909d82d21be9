import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { navigateInPlace } from "./use-navigate";

/** A link to a view of the project, which spares the server where it can. */
export function ViewLink(props: ComponentProps<typeof Link> & { href: string }): ReactNode {
  return (
    <Link prefetch={false} onNavigate={(event) => navigateInPlace(props.href) && event.preventDefault()} {...props} />
  );
}
