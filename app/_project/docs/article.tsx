import { Braces, FileCode2 } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useId } from "react";
import { withQuery } from "@/app/_lib/api";
import { formatNumber } from "@/app/_lib/format";
import { Badge } from "@/app/_ui/badge";
import { buttonClass } from "@/app/_ui/button";
import type { Declaration, DeclarationPlace, ReferencePage } from "@/lib/server/api/docs";
import { useGenerated, useProject } from "../context";
import { Prose } from "./prose";

export function Sheet({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard
    <article aria-label={label} tabIndex={0} className="ring-inside relative flex-1 overflow-y-auto">
      <div className="mx-auto max-w-4xl space-y-7 p-4 md:p-8">{children}</div>
    </article>
  );
}

interface ArticleProps {
  readonly page: ReferencePage;
  /** What it is: "Complex type". */
  readonly kind: ReactNode;
  readonly badges?: readonly string[];
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

/** A page of the reference: its name, where it comes from and its documentation, then its parts. */
export function Article({ page, kind, badges = [], action, children }: ArticleProps): ReactNode {
  const { routes } = useProject();
  const { name, namespace, source, declaration, documentation } = page;
  return (
    <Sheet label={name}>
      <div className="wrap-anywhere space-y-3">
        <div className="space-y-1">
          <p className="flex flex-wrap items-center gap-2 text-xs font-medium text-muted">
            <span>{kind}</span>
            {badges.map((badge) => (
              <Badge key={badge}>{badge}</Badge>
            ))}
          </p>
          <h2 className="text-2xl font-semibold tracking-tight max-md:text-xl">{name}</h2>
          {namespace && <p className="font-mono text-xs text-muted">{namespace}</p>}
        </div>
        <div className="flex flex-wrap gap-1.5">
          {action}
          {declaration && <DeclarationLink declaration={declaration} />}
          {source && (
            <Link
              href={routes.sources(source)}
              prefetch={false}
              title={source.file}
              className={`${buttonClass()} max-w-full`}
            >
              <FileCode2 aria-hidden className="size-[1.1em] shrink-0" />
              <span className="truncate">{`${source.file.split("/").at(-1)}:${source.line}`}</span>
            </Link>
          )}
        </div>
        {documentation && <Prose text={documentation} />}
      </div>
      {children}
    </Sheet>
  );
}

/** It leads to the file until the line is known: that needs the bindings, which the page does not wait for. */
function DeclarationLink({ declaration }: { declaration: Declaration }): ReactNode {
  const { routes } = useProject();
  const place = useGenerated<DeclarationPlace>(withQuery("/docs/declaration", { ...declaration }));
  return (
    <Link href={routes.code(place.data ?? declaration)} prefetch={false} className={buttonClass()}>
      <Braces aria-hidden className="size-[1.1em]" />
      TypeScript
    </Link>
  );
}

export function Part({ title, count, children }: { title: string; count?: number; children: ReactNode }): ReactNode {
  const id = useId();
  if (count === 0) return null;
  return (
    <section aria-labelledby={id} className="space-y-2.5">
      <h3 className="flex items-baseline gap-2 border-b pb-1.5">
        <span id={id} className="eyebrow">
          {title}
        </span>
        {count !== undefined && <span className="text-xs text-muted tabular-nums">{formatNumber(count)}</span>}
      </h3>
      {children}
    </section>
  );
}
