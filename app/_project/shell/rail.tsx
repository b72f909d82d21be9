import Link from "next/link";
import { type ReactNode, useEffect, useState } from "react";
import { cx } from "@/app/_ui/cx";
import { useProject } from "../context";
import { SECTIONS, type Section } from "./sections";

interface RailProps {
  readonly current: Section | undefined;
  /** The address in view, with its query. */
  readonly address: string;
}

/** The sections: down the side, or along the bottom on a phone. Each opens where it was left. */
export function Rail({ current, address }: RailProps): ReactNode {
  const { project, routes } = useProject();
  const [left, setLeft] = useState<ReadonlyMap<Section, string>>(new Map());
  useEffect(() => {
    if (current) setLeft((before) => new Map(before).set(current, address));
  }, [current, address]);
  const failing = project.diagnostics.some(({ severity }) => severity === "error");

  return (
    <nav aria-label="Project" className="flex shrink-0 gap-1 overflow-auto p-1.5 max-md:order-last md:flex-col md:pt-0">
      {SECTIONS.filter(({ hidden }) => !hidden?.(project)).map((section) => {
        const { segment, label, icon: Icon } = section;
        const count = section.count?.(project) ?? 0;
        return (
          <Link
            key={label}
            href={left.get(section) ?? (segment ? `${routes.overview}/${segment}` : routes.overview)}
            prefetch={false}
            aria-current={section === current ? "page" : undefined}
            className="ring-inside relative flex h-13 min-w-14 flex-col items-center justify-center gap-0.5 rounded-lg text-[0.6875rem] leading-4 font-medium text-muted hover:bg-hover hover:text-ink aria-[current]:bg-accent-wash aria-[current]:text-accent max-md:flex-1 md:w-15"
          >
            <Icon aria-hidden className="size-4.5" />
            {label}
            {count > 0 && (
              <span
                className={cx(
                  "absolute top-0.5 left-1/2 ml-1.5 min-w-4 rounded-full px-1 text-center text-[0.625rem] font-semibold text-on-accent",
                  failing ? "bg-danger" : "bg-warning",
                )}
              >
                {count > 99 ? "99+" : count}
              </span>
            )}
          </Link>
        );
      })}
    </nav>
  );
}
