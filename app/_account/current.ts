// For server components.
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { ADDRESS_HEADER } from "@/lib/server/http/page-request";
import { loadAccount } from "@/lib/server/pages";
import { entrancePath, returnPath } from "./paths";

export const currentAccount = cache(async () => loadAccount(await headers()));

/** Where the operator requires it, leads to the sign-in page, which leads back. */
export async function signInIfRequired(): Promise<void> {
  const { requireSignIn, user } = await currentAccount();
  if (!requireSignIn || user) return;
  const address = (await headers()).get(ADDRESS_HEADER)?.replace(/[?&]_rsc(=[^&]*)?$/, "");
  redirect(entrancePath("sign-in", returnPath(address)));
}
