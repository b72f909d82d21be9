import { headers } from "next/headers";
import type { ReactNode } from "react";
import { currentAccount, signInIfRequired } from "@/app/_account/current";
import { ProjectList } from "@/app/_home/project-list";
import { Start } from "@/app/_home/start";
import { PageFrame } from "@/app/_shell/page-frame";
import { loadExamples, loadProjects, loadUploadLimits } from "@/lib/server/pages";

export default async function HomePage(): Promise<ReactNode> {
  await signInIfRequired();
  const { user } = await currentAccount();
  const projects = await loadProjects(await headers());
  return (
    <PageFrame>
      <div className="max-w-2xl space-y-3 pt-6 pb-9 sm:pt-12">
        <h1 className="text-balance text-3xl font-semibold tracking-tight sm:text-[2.5rem] sm:leading-tight">
          From WSDL to <span className="text-accent">exact TypeScript</span>
        </h1>
        <p className="text-pretty text-base text-muted">
          Read the types of a SOAP contract, call the service from this page, and download a client that keeps every
          digit, date and element in order.{!user && " No account needed."}
        </p>
      </div>
      <Start examples={loadExamples()} limits={loadUploadLimits()} />
      <ProjectList projects={projects} />
    </PageFrame>
  );
}
