import { ShieldCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/app/_ui/button";
import type { ElementPage } from "@/lib/server/api/docs";
import { useProject } from "../context";
import { Article, Part } from "./article";
import { ElementsDiagram } from "./diagram/structure";
import { Usages } from "./links";
import { Pairs } from "./values";

export function ElementDocs({ page }: { page: ElementPage }): ReactNode {
  const { routes } = useProject();
  const { name, namespace, root, abstract, head, substitutes, constraints, usedBy } = page;
  const validate = !abstract && (
    <Link
      href={routes.validate(namespace ? `{${namespace}}${name}` : name)}
      prefetch={false}
      className={buttonClass({ variant: "primary" })}
    >
      <ShieldCheck aria-hidden className="size-[1.1em]" />
      Open a sample
    </Link>
  );
  return (
    <Article page={page} kind="Element" action={validate}>
      <Part title="Structure">
        <ElementsDiagram label={`Structure of ${name}`} nodes={[root]} startOpen />
      </Part>
      <Part title="Identity constraints" count={constraints.length}>
        <Pairs pairs={constraints} />
      </Part>
      <Usages title="Can stand in for" usages={head ? [head] : []} />
      <Usages title="Substitutes" usages={substitutes} />
      <Usages title="Used by" usages={usedBy} />
    </Article>
  );
}
