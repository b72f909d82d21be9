import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntrancePage, type EntranceProps } from "@/app/_account/entrance-page";

export const metadata: Metadata = { title: "Create an account", robots: { index: false } };

export default function SignUpPage({ searchParams }: EntranceProps): ReactNode {
  return <EntrancePage entrance="sign-up" searchParams={searchParams} />;
}
