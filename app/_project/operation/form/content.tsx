import { type ReactNode, useMemo } from "react";
import { Button } from "@/app/_ui/button";
import { isMembers, own } from "@/lib/runtime/codec/properties";
import type { ElementDeclaration, Particle } from "@/lib/runtime/descriptors/schema";
import type { FormAttribute, FormType } from "@/lib/tools/form/model";
import type { Addition } from "./add-strip";
import { type Slot, useForm } from "./context";
import { ElementField } from "./element-field";
import { ItemList, type NewItem, ready } from "./item-list";
import { Members, Occurrence } from "./members";
import { OpenAttributes, StrayField, TextField } from "./node-field";
import { keyOf, leavesOf, oneOf, titleOf } from "./particles";
import { Problems, RemoveButton, Row } from "./row";
import { memberSlot, membersOf } from "./slots";
import { ValueControl } from "./value-control";

const NOTHING: Particle = { kind: "sequence", particles: [] };

export function hintOf(
  hint: string | undefined,
  { valueConstraint }: Pick<ElementDeclaration, "valueConstraint">,
): string {
  const constraint = valueConstraint && `${valueConstraint.fixed ? "always" : "by default"} ${valueConstraint.value}`;
  // The control itself says as much.
  const isPlain = hint === "string" || hint === "boolean";
  return [!isPlain && hint, constraint].filter(Boolean).join(" · ");
}

interface ContentProps {
  readonly type: FormType;
  readonly slot: Slot;
  readonly nil?: boolean;
  /** Keys that the caller shows. */
  readonly others?: readonly string[];
}

/** The attributes and children of an element. A simple `$value` is in the element's own row. */
export function Content({ type, slot, nil = false, others = [] }: ContentProps): ReactNode {
  const { prefill } = useForm();
  const { attributes = [], anyAttributes, mixed, array } = type;
  const keyFor = ({ key, name }: FormAttribute): string => key ?? name;
  const isShown = (use: FormAttribute): boolean =>
    use.required || own(membersOf(slot.value), keyFor(use)) !== undefined;
  const add = (use: FormAttribute): void => {
    const { name, type: id, valueConstraint } = use;
    const { update, path } = memberSlot(slot, keyFor(use));
    prefill([{ name, type: id, ...(valueConstraint && { valueConstraint }) }], ([value]) => update(() => value), path);
  };
  const open = memberSlot(slot, "$anyAttributes");
  const additions: Addition[] = attributes
    .filter((use) => !isShown(use))
    .map((use) => ({ label: `@${use.name}`, documentation: use.documentation, add: () => add(use) }));
  if (anyAttributes && open.value === undefined)
    additions.push({ label: "any attribute", add: () => open.update(() => ({ "{urn:example}name": "" })) });
  const ownKeys = [
    ...attributes.map(keyFor),
    ...(anyAttributes ? ["$anyAttributes"] : []),
    ...(nil ? [] : mixed ? ["$items"] : type.value || array ? ["$value"] : []),
  ];
  return (
    <>
      {attributes.filter(isShown).map((use) => (
        <Attribute key={keyFor(use)} use={use} slot={memberSlot(slot, keyFor(use))} onAdd={() => add(use)} />
      ))}
      {anyAttributes && open.value !== undefined && <OpenAttributes slot={open} />}
      {mixed && !nil && <MixedItems particle={type.particle} slot={memberSlot(slot, "$items")} />}
      {array && !nil && <ArrayItems {...array} slot={memberSlot(slot, "$value")} />}
      <Members
        particle={mixed || nil ? NOTHING : (type.particle ?? NOTHING)}
        slot={slot}
        others={["$type", "$nil", ...ownKeys, ...others]}
        additions={additions}
      />
    </>
  );
}

function Attribute({ use, slot, onAdd }: { use: FormAttribute; slot: Slot; onAdd: () => void }): ReactNode {
  const add = (
    <Button size="sm" aria-label={`Add ${slot.path}`} onClick={onAdd}>
      Add
    </Button>
  );
  return (
    <Row
      label={`@${use.name}`}
      path={slot.path}
      required={use.required}
      documentation={use.documentation}
      hint={hintOf(use.value.hint, use)}
      control={slot.value === undefined ? add : <ValueControl type={use.value} slot={slot} />}
      actions={!use.required && <RemoveButton path={slot.path} onRemove={() => slot.update(() => undefined)} />}
    />
  );
}

function MixedItems({ particle = NOTHING, slot }: { particle: Particle | undefined; slot: Slot }): ReactNode {
  const leaves = useMemo(() => new Map(leavesOf(particle).map((leaf) => [keyOf(leaf) ?? "", leaf])), [particle]);
  const offers = [...leaves].map(([key, leaf]): NewItem => {
    const { wishes, make } = oneOf(leaf);
    return {
      label: titleOf(leaf),
      documentation: leaf.documentation,
      recipe: { wishes, make: (all) => ({ [key]: make(all) }) },
    };
  });
  return (
    <div data-path={slot.path}>
      <Problems path={slot.path} />
      <ItemList slot={slot} offers={[{ label: "text", recipe: ready("") }, ...offers]}>
        {(item, { label, actions }) => {
          if (typeof item.value === "string")
            return <TextField label={`${label} text`} actions={actions} slot={item} />;
          const [key = "", second] = isMembers(item.value) ? Object.keys(item.value) : [];
          const leaf = leaves.get(key);
          if (!leaf || second !== undefined) return <StrayField label={label} actions={actions} slot={item} />;
          return (
            <div data-path={item.path}>
              <Occurrence
                label={`${label} ${key}`}
                documentation={leaf.documentation}
                actions={actions}
                particle={leaf}
                slot={memberSlot(item, key)}
              />
              <Problems path={item.path} />
            </div>
          );
        }}
      </ItemList>
    </div>
  );
}

/** The items of a SOAP-encoded array, or its rows where it has several dimensions. */
export function ArrayItems({
  itemType,
  dimensions,
  slot,
}: {
  itemType: string;
  dimensions: number;
  slot: Slot;
}): ReactNode {
  const item = { kind: "element", name: "item", type: itemType, nillable: true } as const;
  const offer = dimensions > 1 ? { label: "row", recipe: ready([]) } : { label: "item", recipe: oneOf(item) };
  return (
    <ItemList slot={slot} offers={[offer]}>
      {(child, heading) =>
        dimensions > 1 ? (
          <Row {...heading} path={child.path}>
            <ArrayItems itemType={itemType} dimensions={dimensions - 1} slot={child} />
          </Row>
        ) : (
          <ElementField {...heading} element={item} slot={child} inList />
        )
      }
    </ItemList>
  );
}
