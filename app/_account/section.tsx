import { type ReactNode, useId } from "react";

interface SectionProps {
  readonly title: string;
  readonly about: string;
  readonly children: ReactNode;
}

/** One subject of the account page. */
export function Section({ title, about, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="grid gap-x-10 gap-y-3 border-t py-6 md:grid-cols-[15rem_minmax(0,1fr)]">
      <div className="space-y-1">
        <h2 id={id} className="text-base font-semibold">
          {title}
        </h2>
        <p className="text-pretty text-muted">{about}</p>
      </div>
      <div className="min-w-0 space-y-3">{children}</div>
    </section>
  );
}
