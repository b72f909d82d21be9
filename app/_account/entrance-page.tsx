import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PageFrame } from "@/app/_shell/page-frame";
import { currentAccount } from "./current";
import { EntranceCard } from "./entrance-card";
import { type Entrance, entrancePath, returnPath } from "./paths";

export interface EntranceProps {
  readonly searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export async function EntrancePage({
  entrance,
  searchParams,
}: EntranceProps & { entrance: Entrance }): Promise<ReactNode> {
  const [account, query] = await Promise.all([currentAccount(), searchParams]);
  const next = returnPath(query.next);
  if (account.user) redirect(next);
  if (entrance === "sign-up" && !account.signUp) redirect(entrancePath("sign-in", next));
  return (
    <PageFrame>
      <EntranceCard entrance={entrance} account={account} next={next} error={[query.error].flat()[0]} />
    </PageFrame>
  );
}
