import { type ReactNode, useState } from "react";
import { formatNumber } from "@/app/_lib/format";
import { Button } from "@/app/_ui/button";

interface CappedProps<T> {
  readonly items: readonly T[];
  readonly first: number;
  /** Gives an `<li>`. */
  readonly children: (item: T, index: number) => ReactNode;
}

const STEP = 500;

/** The items of a list that may be thousands long: the first few, and more on request. */
export function Capped<T>({ items, first, children }: CappedProps<T>): ReactNode {
  const [shown, setShown] = useState(items.length > first * 1.25 ? first : items.length);
  const left = items.length - shown;
  return (
    <>
      {items.slice(0, shown).map(children)}
      {left > 0 && (
        <li className="col-span-full py-0.5">
          <Button size="sm" onClick={() => setShown(shown + STEP)}>
            Show {left > STEP ? `${STEP} of ` : ""}
            {formatNumber(left)} more
          </Button>
        </li>
      )}
    </>
  );
}
