import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntrancePage, type EntranceProps } from "@/app/_account/entrance-page";

export const metadata: Metadata = { title: "Sign in", robots: { index: false } };

export default function SignInPage({ searchParams }: EntranceProps): ReactNode {
  return <EntrancePage entrance="sign-in" searchParams={searchParams} />;
}
