"use client";

import { BookOpen, Braces, FileCode2, type LucideIcon, Send, ShieldCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { ExpiryNotice } from "@/app/_account/expiry-notice";
import { formatBytes, plural } from "@/app/_lib/format";
import { Wait } from "@/app/_ui/expiry";
import { MakeService } from "../authoring/make-service";
import { TypeCheckBadge, useTypeCheck } from "../code/type-check";
import { useProject } from "../context";
import { DiagnosticList, summarise } from "../problems/diagnostic-list";
import { ServiceCard } from "./service-card";

const PROBLEMS_SHOWN = 3;

export function Overview(): ReactNode {
  const { project, routes } = useProject();
  const { services, elements, files, diagnostics } = project;
  const check = useTypeCheck();
  const operations = services.reduce((sum, service) => sum + service.operations.length, 0);
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  // A missing file comes first, as it is the likely cause of the rest.
  const urgent = diagnostics.toSorted((a, b) => Number(!a.wantedFile) - Number(!b.wantedFile)).slice(0, PROBLEMS_SHOWN);
  const failing = diagnostics.some(({ severity }) => severity === "error");

  const problems = diagnostics.length > 0 && (
    <section aria-labelledby="problems" className="space-y-2">
      <div className="flex items-baseline justify-between">
        <h2 id="problems" className="eyebrow">
          {summarise(diagnostics)}
        </h2>
        {diagnostics.length > PROBLEMS_SHOWN && (
          <Link href={routes.problems} prefetch={false} className="link text-xs">
            See all
          </Link>
        )}
      </div>
      <div className="rounded-lg border">
        <DiagnosticList diagnostics={urgent} linkTo={routes.sources} />
      </div>
    </section>
  );

  return (
    <div className="overflow-y-auto">
      <div className="mx-auto max-w-4xl space-y-7 p-4 md:p-8">
        {project.expiresAt && (
          <ExpiryNotice keeps={project.role === "owner" ? "it" : undefined}>
            This project belongs to no account, so it is deleted <Wait date={project.expiresAt} /> unless it is used
            again.
          </ExpiryNotice>
        )}
        <div className="grid grid-cols-[repeat(auto-fit,minmax(9.25rem,1fr))] gap-3">
          {services.length > 0 && (
            <Shortcut href={routes.operations} icon={Send} title="Make a call">
              {plural(operations, "operation")}
            </Shortcut>
          )}
          <Shortcut href={routes.docs()} icon={BookOpen} title="Browse the docs">
            With diagrams
          </Shortcut>
          <Shortcut href={routes.code()} icon={Braces} title="Read the types">
            <TypeCheckBadge check={check} />
          </Shortcut>
          <Shortcut href={routes.validate()} icon={ShieldCheck} title="Check a document">
            {plural(elements.length, "global element")}
          </Shortcut>
          <Shortcut href={routes.sources()} icon={FileCode2} title="See the files">
            {plural(files.length, "file")}, {formatBytes(bytes)}
          </Shortcut>
        </div>
        {failing && problems}
        <section aria-labelledby="services" className="space-y-2">
          <h2 id="services" className="eyebrow">
            Services
          </h2>
          {services.length === 0 && (
            <p className="rounded-lg border p-4 text-muted">
              These files describe no SOAP service, so there is nothing to call. You can read their types, validate and
              convert documents, and download the bindings.
            </p>
          )}
          <MakeService />
          {services.map((service) => (
            <ServiceCard key={service.id} service={service} />
          ))}
        </section>
        {!failing && problems}
      </div>
    </div>
  );
}

interface ShortcutProps {
  readonly href: string;
  readonly icon: LucideIcon;
  readonly title: string;
  readonly children: ReactNode;
}

function Shortcut({ href, icon: Icon, title, children }: ShortcutProps): ReactNode {
  return (
    <Link
      href={href}
      prefetch={false}
      className="rounded-lg border bg-raised p-3.5 transition-colors hover:border-accent"
    >
      <Icon aria-hidden className="mb-3 size-5 text-accent" />
      <span className="block font-semibold">{title}</span>
      <span className="mt-1 block text-muted">{children}</span>
    </Link>
  );
}
