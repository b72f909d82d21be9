import { ChevronRight, Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatNumber, plural } from "@/app/_lib/format";
import { bytesOf, saveFile } from "./files";

const PAGE = 100;
/** About so many rows are open at first, whatever the size of the value. */
const BUDGET = 400;
const LONG_TEXT = 300;
const LINK = "inline-flex min-h-6 items-center gap-1 font-sans text-xs text-accent hover:underline";

/** A value in the JSON form. Only what is open is in the page. */
export function ValueTree({ value }: { value: unknown }): ReactNode {
  return (
    <div className="px-3 py-2 font-mono text-code">
      {isBranch(value) && sizeOf(value) > 0 ? (
        <Members value={value} budget={BUDGET} />
      ) : (
        <Leaf name="result" value={value} />
      )}
    </div>
  );
}

function isBranch(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function sizeOf(value: object): number {
  return Array.isArray(value) ? value.length : Object.keys(value).length;
}

function Members({ value, budget }: { value: object; budget: number }): ReactNode {
  const [count, setCount] = useState(PAGE);
  const entries = Object.entries(Array.isArray(value) ? value.slice(0, count) : value).slice(0, count);
  const share = (budget - entries.length) / entries.filter(([, member]) => isBranch(member)).length;
  const left = sizeOf(value) - entries.length;
  return (
    <ul>
      {entries.map(([name, member]) => (
        <li key={name}>
          {isBranch(member) && sizeOf(member) > 0 ? (
            <Branch name={name} value={member} budget={share} />
          ) : (
            <div className="wrap-anywhere py-0.5 pl-4">
              <span className="text-code-name">{name}</span>: <Leaf name={name} value={member} />
            </div>
          )}
        </li>
      ))}
      {left > 0 && (
        <li className="pl-4">
          <button type="button" className={LINK} onClick={() => setCount(count + 5 * PAGE)}>
            Show more ({formatNumber(left)} left)
          </button>
        </li>
      )}
    </ul>
  );
}

function Branch({ name, value, budget }: { name: string; value: object; budget: number }): ReactNode {
  const size = sizeOf(value);
  const [open, setOpen] = useState(Math.min(size, PAGE) <= budget);
  const preview = (): string =>
    Object.values(value)
      .slice(0, 4)
      .filter((member) => !isBranch(member))
      .map((member) => String(member).slice(0, 40))
      .join(", ");
  return (
    <>
      <button
        type="button"
        aria-expanded={open}
        className="ring-inside flex h-6 w-full items-center whitespace-nowrap rounded text-left hover:bg-hover"
        onClick={() => setOpen(!open)}
      >
        <ChevronRight aria-hidden className={`mr-0.5 size-3.5 shrink-0 text-muted ${open ? "rotate-90" : ""}`} />
        <span className="text-code-name">{name}</span>
        <span className="ml-2 truncate text-muted">
          {Array.isArray(value) ? plural(size, "item") : !open && preview()}
        </span>
      </button>
      {open && (
        <div className="ml-1.5 border-l pl-2">
          <Members value={value} budget={budget} />
        </div>
      )}
    </>
  );
}

function Leaf({ name, value }: { name: string; value: unknown }): ReactNode {
  if (typeof value !== "string") return <span className="text-code-literal">{JSON.stringify(value)}</span>;
  const isBase64 = value.length >= 64 && value.length % 4 === 0 && !/[^A-Za-z\d+/=]/.test(value);
  const isCut = value.length > LONG_TEXT;
  return (
    <>
      <span className="whitespace-pre-wrap text-code-string">"{isCut ? `${value.slice(0, LONG_TEXT)}…` : value}"</span>{" "}
      {isCut && (
        <button type="button" className={`${LINK} mr-3`} onClick={() => saveFile(new File([value], `${name}.txt`))}>
          <Download aria-hidden className="size-3" /> All {formatNumber(value.length)} characters
        </button>
      )}
      {isBase64 && (
        <button type="button" className={LINK} onClick={() => saveFile(new File([bytesOf(value)], name))}>
          <Download aria-hidden className="size-3" /> Decode to a file
        </button>
      )}
    </>
  );
}
