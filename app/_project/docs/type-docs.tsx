import type { ReactNode } from "react";
import type { TypePage } from "@/lib/server/api/docs";
import { Article, Part } from "./article";
import { InheritanceDiagram } from "./diagram/inheritance";
import { TypeDiagram } from "./diagram/structure";
import { Usages } from "./links";
import { MadeOf, Pairs, Values } from "./values";

const VARIETIES = {
  complex: "Complex type",
  atomic: "Simple type",
  list: "List type",
  union: "Union type",
  array: "SOAP-encoded array",
};

export function TypeDocs({ page }: { page: TypePage }): ReactNode {
  const { variety, notes, structure, facets, values, ancestors, subtypes, usedBy } = page;
  return (
    <Article page={page} kind={VARIETIES[variety]} badges={notes}>
      <MadeOf page={page} />
      {(variety === "complex" || variety === "array") && (
        <Part title="Structure">
          {structure.length > 0 ? (
            <TypeDiagram page={page} />
          ) : (
            <p className="text-muted">It has no elements, attributes or text.</p>
          )}
        </Part>
      )}
      <Part title="Values" count={values.length}>
        <Values values={values} />
      </Part>
      <Part title="Facets" count={facets.length}>
        <Pairs pairs={facets} />
      </Part>
      {ancestors.length + subtypes.length > 0 && (
        <Part title="Inheritance">
          <InheritanceDiagram page={page} />
        </Part>
      )}
      <Usages title="Used by" usages={usedBy} />
    </Article>
  );
}
