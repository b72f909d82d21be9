import { Fragment, type ReactNode } from "react";

export type Fact = readonly [name: string, value: ReactNode];

/** Names and values in two columns. A fact without a value is left out. */
export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[fit-content(40%)_1fr] items-baseline gap-x-5 gap-y-1">
      {facts
        .filter(([, value]) => value !== undefined && value !== "")
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt className="wrap-anywhere text-muted">{name}</dt>
            <dd className="wrap-anywhere min-w-0 font-mono text-code">{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
