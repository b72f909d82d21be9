import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { signInIfRequired } from "@/app/_account/current";
import { ProjectProvider } from "@/app/_project/context";
import { Workspace } from "@/app/_project/shell/workspace";
import { loadProject } from "@/lib/server/pages";

interface LayoutProps {
  readonly params: Promise<{ id: string }>;
  readonly children: ReactNode;
}

const projectOf = cache(async (id: string) => loadProject(await headers(), id));

export async function generateMetadata({ params }: LayoutProps): Promise<Metadata> {
  return { title: (await projectOf((await params).id))?.name ?? "Not found", robots: { index: false } };
}

// No loading.tsx above this: once a page streams, a stranger would get 200 in place of 404.
export default async function ProjectLayout({ params, children }: LayoutProps): Promise<ReactNode> {
  await signInIfRequired();
  const project = await projectOf((await params).id);
  if (!project) notFound();
  return (
    <ProjectProvider project={project}>
      <Workspace>{children}</Workspace>
    </ProjectProvider>
  );
}
