import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ChangePassword } from "@/app/_account/change-password";
import { currentAccount } from "@/app/_account/current";
import { DeleteAccount } from "@/app/_account/delete-account";
import { entrancePath } from "@/app/_account/paths";
import { Section } from "@/app/_account/section";
import { StorageUse } from "@/app/_account/storage";
import { Tokens } from "@/app/_account/tokens";
import { PageFrame } from "@/app/_shell/page-frame";
import { loadProjects, loadStorage } from "@/lib/server/pages";

export const metadata: Metadata = { title: "Account", robots: { index: false } };

export default async function AccountPage(): Promise<ReactNode> {
  const { user } = await currentAccount();
  if (!user) redirect(entrancePath("sign-in", "/account"));
  const [projects, storage] = await Promise.all([loadProjects(await headers()), loadStorage(await headers())]);
  return (
    <PageFrame>
      <div className="space-y-1 pt-4 pb-6 sm:pt-8">
        <h1 className="text-2xl font-semibold tracking-tight">Account</h1>
        <p className="wrap-anywhere text-muted">{user.email}</p>
      </div>
      <Section title="API tokens" about="For soapstone push and pull, and for scripts that use the HTTP API.">
        <Tokens projects={projects} />
      </Section>
      <Section title="Storage" about="All that the projects you own hold.">
        <StorageUse {...storage} />
      </Section>
      <Section title="Password" about="Changing it signs you out in other browsers.">
        {user.hasPassword ? (
          <ChangePassword email={user.email} />
        ) : (
          <p>You sign in with a provider, so you have no password here.</p>
        )}
      </Section>
      <Section title="Delete the account" about="Your projects go with it. Export those that you want to keep.">
        <DeleteAccount user={user} owned={projects.filter(({ role }) => role === "owner").length} />
      </Section>
    </PageFrame>
  );
}
