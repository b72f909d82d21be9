"use client";

import Link from "next/link";
import { usePathname, useSearchParams } from "next/navigation";
import type { ComponentProps, ReactNode } from "react";
import { entrancePath } from "./paths";

/** Leads to the sign-in page, and from there back to this view. */
export function SignInLink(props: Pick<ComponentProps<"a">, "className" | "children">): ReactNode {
  const here = [usePathname(), useSearchParams().toString()].filter(Boolean).join("?");
  return <Link href={entrancePath("sign-in", here)} prefetch={false} {...props} />;
}
