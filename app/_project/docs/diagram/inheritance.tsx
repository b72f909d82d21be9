import { type ReactNode, useState } from "react";
import { plural } from "@/app/_lib/format";
import { cx } from "@/app/_ui/cx";
import type { TypeLink, TypePage } from "@/lib/server/api/docs";
import { Capped } from "../capped";
import { TypeName } from "../links";
import { BOX, Fetched, PILL, Toggle, Tree } from "./tree";

/** From the root type down to this one, and on to its subtypes. */
export function InheritanceDiagram({ page }: { page: TypePage }): ReactNode {
  return (
    <Tree label={`Inheritance of ${page.name}`}>
      <Lineage page={page} depth={0} />
    </Tree>
  );
}

function Lineage({ page, depth }: { page: TypePage; depth: number }): ReactNode {
  const ancestor = page.ancestors[depth];
  return (
    <li>
      <div className="flex min-w-56 flex-wrap items-center gap-x-2.5">
        {ancestor ? (
          <TypeBox type={ancestor} />
        ) : (
          <span className={cx(BOX, "bg-accent-wash font-semibold")}>{page.name}</span>
        )}
        {!ancestor && depth > 0 && <span className="text-xs text-muted">by {page.derivation}</span>}
      </div>
      {(ancestor || page.subtypes.length > 0) && (
        <ul className="branches">{ancestor ? <Lineage page={page} depth={depth + 1} /> : <Subtypes page={page} />}</ul>
      )}
    </li>
  );
}

/** In a structure: the types that may stand where this one is declared. */
export function SubtypesBranch({ page }: { page: TypePage }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <div className="flex">
        <Toggle open={open} onToggle={() => setOpen(!open)} className={cx(BOX, PILL)}>
          {plural(page.subtypes.length, "subtype")}
          <span className="sr-only"> of {page.name}</span>
        </Toggle>
      </div>
      {open && (
        <ul className="branches">
          <Subtypes page={page} />
        </ul>
      )}
    </li>
  );
}

function Subtypes({ page }: { page: TypePage }): ReactNode {
  return (
    <Capped items={page.subtypes} first={12}>
      {(type) => <Subtype key={type.id} type={type} />}
    </Capped>
  );
}

function Subtype({ type }: { type: TypeLink }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <div className="flex min-w-56 flex-wrap items-center gap-1.5">
        <TypeBox type={type} />
        {type.subtypes !== undefined && (
          <Toggle open={open} onToggle={() => setOpen(!open)} className={cx(BOX, PILL)}>
            {plural(type.subtypes, "subtype")}
            <span className="sr-only"> of {type.label}</span>
          </Toggle>
        )}
      </div>
      {open && <Fetched type={type.id}>{(page) => <Subtypes page={page} />}</Fetched>}
    </li>
  );
}

function TypeBox({ type }: { type: TypeLink }): ReactNode {
  return (
    <span className={cx(BOX, "bg-raised")}>
      <TypeName type={type} />
    </span>
  );
}
