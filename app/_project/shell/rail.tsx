import Link from "next/link";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { cx } from "@/app/_ui/cx";
import { useProject } from "../context";
import { GROUPS, SECTIONS, type Section } from "./sections";

interface RailProps {
  readonly current: Section | undefined;
  /** The address in view, with its query. */
  readonly address: string;
  readonly onChoose: () => void;
}

/** The sections in their groups: down the side, or along the bottom on a phone. Each opens where it was left. */
export function Rail({ current, address, onChoose }: RailProps): ReactNode {
  const { project, routes } = useProject();
  const rail = useRef<HTMLElement>(null);
  const [left, setLeft] = useState<ReadonlyMap<Section, string>>(new Map());
  useEffect(() => {
    if (current) setLeft((before) => new Map(before).set(current, address));
  }, [current, address]);
  useEffect(() => {
    // Not scrollIntoView, which would make Tab start from here and pass over the skip link.
    const link = current && rail.current?.querySelector<HTMLElement>("[aria-current]");
    if (!link || !rail.current) return;
    const { clientWidth, clientHeight } = rail.current;
    rail.current.scrollTo(link.offsetLeft + (link.offsetWidth - clientWidth) / 2, link.offsetTop - clientHeight / 2);
  }, [current]);
  const shown = SECTIONS.filter(({ hidden }) => !hidden?.(project));

  return (
    <nav
      ref={rail}
      aria-label="Project"
      className="relative flex shrink-0 gap-1.5 overflow-auto p-1.5 [scrollbar-width:none] max-md:order-last md:flex-col md:pt-0"
    >
      {GROUPS.map((name) => (
        <ul
          key={name}
          aria-label={name}
          className="flex shrink-0 gap-px not-first:max-md:border-l not-first:max-md:pl-1.5 empty:hidden max-md:grow md:flex-col md:last:mt-auto md:not-first:border-t md:not-first:pt-1.5"
        >
          {shown
            .filter(({ group = "Use" }) => group === name)
            .map((section) => (
              <li key={section.label} className="max-md:grow">
                <SectionLink
                  section={section}
                  href={left.get(section) ?? [routes.overview, section.segment].filter(Boolean).join("/")}
                  current={section === current}
                  onChoose={onChoose}
                />
              </li>
            ))}
        </ul>
      ))}
    </nav>
  );
}

interface SectionLinkProps {
  readonly section: Section;
  readonly href: string;
  readonly current: boolean;
  readonly onChoose: () => void;
}

function SectionLink({ section, href, current, onChoose }: SectionLinkProps): ReactNode {
  const { project } = useProject();
  const count = section.count?.(project) ?? 0;
  const failing = project.diagnostics.some(({ severity }) => severity === "error");
  return (
    <Link
      href={href}
      prefetch={false}
      aria-current={current ? "page" : undefined}
      onClick={onChoose}
      className="ring-inside relative flex h-12 min-w-[max(3.75rem,17vw)] flex-col items-center justify-center gap-0.5 rounded-lg text-[0.6875rem] leading-4 font-medium text-muted hover:bg-hover hover:text-ink aria-[current]:bg-accent-wash aria-[current]:text-accent md:w-15 md:min-w-0 [@media(45rem<=height<50rem)]:md:h-11 [@media(height<45rem)]:md:h-10 [@media(height<50rem)]:md:gap-0"
    >
      <section.icon aria-hidden className="size-4.5" />
      {section.label}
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
}
