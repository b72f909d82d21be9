import { ArrowDownWideNarrow, type LucideIcon, Repeat, Shuffle, Split } from "lucide-react";
import { type ReactNode, useState } from "react";
import { cx } from "@/app/_ui/cx";
import type { StructureNode, TypePage } from "@/lib/server/api/docs";
import { useProject } from "../../context";
import { ViewLink } from "../../view-link";
import { Capped } from "../capped";
import { TypeName } from "../links";
import { Brief } from "../prose";
import { MadeOf, Values } from "../values";
import { SubtypesBranch } from "./inheritance";
import { BOX, Fetched, PILL, Toggle, Tree } from "./tree";

const GROUPS: Partial<Record<StructureNode["kind"], { icon: LucideIcon; meaning: string }>> = {
  sequence: { icon: ArrowDownWideNarrow, meaning: "in this order" },
  choice: { icon: Split, meaning: "one of these" },
  all: { icon: Shuffle, meaning: "in any order" },
};

const MOST_ATTRIBUTES = 8;

interface BranchesProps {
  readonly nodes: readonly StructureNode[];
  /** The ids of the types around them. One of these is not opened again. */
  readonly within: readonly string[];
  readonly startOpen?: boolean;
}

export function ElementsDiagram({ label, ...props }: Omit<BranchesProps, "within"> & { label: string }): ReactNode {
  return (
    <Tree label={label}>
      <Branches {...props} within={[]} />
    </Tree>
  );
}

export function TypeDiagram({ page }: { page: TypePage }): ReactNode {
  return (
    <Tree label={`Structure of ${page.name}`}>
      <li>
        <span className={cx(BOX, "bg-accent-wash font-semibold")}>{page.name}</span>
        <ul className="branches">
          <Members page={page} within={[page.link.id]} />
        </ul>
      </li>
    </Tree>
  );
}

/** A long list of attributes is folded, so that the elements below it are in sight. */
function Members({ page: { structure }, within }: { page: TypePage; within: readonly string[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const attributes = structure.filter(({ kind }) => kind === "attribute");
  const rest = structure.filter(({ kind }) => kind !== "attribute");
  if (attributes.length <= MOST_ATTRIBUTES || !rest.some(({ kind }) => kind !== "text" && kind !== "anyAttribute")) {
    return <Branches nodes={structure} within={within} />;
  }
  const required = attributes.filter(({ minOccurs }) => minOccurs > 0).length;
  return (
    <>
      <li>
        <div className="flex items-center gap-3.5 text-xs">
          <Toggle open={open} onToggle={() => setOpen(!open)} className={cx(BOX, PILL, "text-code-keyword")}>
            {attributes.length} attributes
          </Toggle>
          <span className="text-muted">{required > 0 ? `${required} required` : "all optional"}</span>
        </div>
        {open && (
          <ul className="branches">
            <Branches nodes={attributes} within={within} />
          </ul>
        )}
      </li>
      <Branches nodes={rest} within={within} />
    </>
  );
}

function Branches({ nodes, within, startOpen = false }: BranchesProps): ReactNode {
  return (
    <Capped items={nodes} first={80}>
      {(node, index) => <Branch key={index} node={node} within={within} startOpen={startOpen} />}
    </Capped>
  );
}

function Branch({
  node,
  within,
  startOpen,
}: {
  node: StructureNode;
  within: readonly string[];
  startOpen: boolean;
}): ReactNode {
  const { kind, name, type, element, children, minOccurs, maxOccurs, notes, inheritedFrom, documentation } = node;
  const { routes } = useProject();
  const group = GROUPS[kind];
  const recursive = type?.hasContent && within.includes(type.id);
  const opens = children ? children.length > 0 : Boolean(type?.hasContent) && !recursive;
  const [open, setOpen] = useState(opens && (startOpen || group !== undefined));
  const box = cx(
    BOX,
    group ? PILL : "bg-raised",
    minOccurs === 0 && "border-dashed",
    maxOccurs !== 1 && "shadow-[2px_2px_0_-1px_var(--color-panel),2px_2px_0_0_var(--color-edge)]",
    kind === "attribute" && "text-code-keyword",
    (kind === "text" || kind === "any" || kind === "anyAttribute") && "italic",
  );
  const label = (
    <>
      {group && <group.icon aria-hidden className="size-3.5 shrink-0" />}
      {kind === "attribute" ? `@${name}` : name}
    </>
  );
  return (
    <li>
      <div className="node flex min-w-56 flex-wrap items-start gap-y-0.5 text-xs text-muted">
        {opens ? (
          <Toggle open={open} onToggle={() => setOpen(!open)} className={cx(box, kind !== "attribute" && "text-ink")}>
            {label}
          </Toggle>
        ) : (
          <span className={cx(box, kind !== "attribute" && "text-ink")}>{label}</span>
        )}
        <span className="wrap-anywhere flex min-w-0 flex-1 basis-40 flex-wrap items-baseline gap-x-2.5 py-0.75 pl-3.5 leading-5">
          {type && <TypeName type={type} />}
          {kind !== "text" && <Occurrence node={node} />}
          {group && <span>{group.meaning}</span>}
          {notes.length > 0 && <span>{notes.join(" · ")}</span>}
          {type?.polymorphic && <span>or a subtype</span>}
          {inheritedFrom && (
            <span>
              from <TypeName type={inheritedFrom} />
            </span>
          )}
          {element && (
            <ViewLink
              href={routes.docs({ kind: "element", id: element })}
              className="underline decoration-edge underline-offset-2 hover:text-ink"
            >
              global element
            </ViewLink>
          )}
          {recursive && (
            <span>
              <Repeat aria-hidden className="mr-1 inline size-3.5" />
              recursive
            </span>
          )}
        </span>
        {documentation && (
          <div className="w-full pb-0.5 pl-5 text-sm">
            <Brief text={documentation} />
          </div>
        )}
      </div>
      {open && children && (
        <ul className="branches">
          <Branches nodes={children} within={within} />
        </ul>
      )}
      {open && type && (
        <Fetched type={type.id}>{(page) => <Content page={page} within={[...within, type.id]} />}</Fetched>
      )}
    </li>
  );
}

function Occurrence({ node: { minOccurs, maxOccurs } }: { node: StructureNode }): ReactNode {
  if (minOccurs === 1 && maxOccurs === 1) return null;
  if (minOccurs === 0 && maxOccurs === 1) return <span>optional</span>;
  const range = maxOccurs === "unbounded" ? `${minOccurs} or more` : `${minOccurs} to ${maxOccurs}`;
  return (
    <span className="font-medium text-code-literal">{minOccurs === maxOccurs ? `exactly ${minOccurs}` : range}</span>
  );
}

function Content({ page, within }: { page: TypePage; within: readonly string[] }): ReactNode {
  if (page.variety === "complex" || page.variety === "array") {
    return (
      <>
        <Members page={page} within={within} />
        {page.link.polymorphic && <SubtypesBranch page={page} />}
      </>
    );
  }
  return (
    <li>
      <div className="space-y-1 py-0.75 pl-1">
        <MadeOf page={page} />
        {page.values.length > 0 && <Values values={page.values} />}
      </div>
    </li>
  );
}
