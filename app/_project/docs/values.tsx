import type { ReactNode } from "react";
import { cx } from "@/app/_ui/cx";
import type { Facet, TypePage } from "@/lib/server/api/docs";
import { Capped } from "./capped";
import { TypeName } from "./links";
import { Brief } from "./prose";

export function Values({ values }: Pick<TypePage, "values">): ReactNode {
  const documented = values.some(({ documentation }) => documentation);
  return (
    <ul aria-label="Values" className={cx(documented ? "space-y-1.5" : "flex flex-wrap items-center gap-1.5")}>
      <Capped items={values} first={60}>
        {({ value, documentation }) => (
          <li key={value} className="min-w-0">
            <code className="wrap-anywhere whitespace-pre-wrap rounded bg-hover px-1.5 py-0.5 text-code text-code-string">
              {value.trim() === "" ? `"${value}"` : value}
            </code>
            <Brief text={documentation} />
          </li>
        )}
      </Capped>
    </ul>
  );
}

export function MadeOf({ page }: { page: TypePage }): ReactNode {
  if (page.madeOf.length === 0) return null;
  return (
    <p className="text-muted">
      {page.variety === "list" ? "A list, separated by spaces, of " : "A value of "}
      {page.madeOf.map((type, index) => (
        <span key={type.id}>
          {index > 0 && " or "}
          <TypeName type={type} />
        </span>
      ))}
    </p>
  );
}

/** Unlike in `Facts`, a name may repeat, as `pattern` does. */
export function Pairs({ pairs }: { pairs: readonly Facet[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[fit-content(40%)_1fr] items-baseline gap-x-5 gap-y-1">
      {pairs.map(({ name, value }) => (
        <div key={`${name} ${value}`} className="contents">
          <dt className="wrap-anywhere text-muted">{name}</dt>
          <dd className="wrap-anywhere min-w-0 font-mono text-code">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
