import type { ReactNode } from "react";
import { Input } from "@/app/_ui/field";
import { isMembers } from "@/lib/runtime/codec/properties";
import { AddStrip } from "./add-strip";
import type { Slot } from "./context";
import { ItemList, ready } from "./item-list";
import { type Heading, Problems, RemoveButton, Row } from "./row";
import { memberSlot, membersOf } from "./slots";
import { CONTROL, TEXT, ValueControl } from "./value-control";
import { textOf } from "./value-text";

const NAME = { kinds: ["text"], hint: "" } as const;
const CHILDREN = [
  { label: "text", recipe: ready("") },
  { label: "element", recipe: ready({ name: "item", children: [] }) },
];

export function TextField({ slot, ...heading }: Heading & { slot: Slot }): ReactNode {
  return <Row {...heading} path={slot.path} control={<ValueControl type={TEXT} slot={slot} />} />;
}

/** What a wildcard holds: an element of any name, or its text. */
export function NodeField({ slot, ...heading }: Heading & { slot: Slot }): ReactNode {
  if (!isMembers(slot.value)) return <TextField {...heading} slot={slot} />;
  const name = memberSlot(slot, "name");
  return (
    <Row
      {...heading}
      path={slot.path}
      hint="Any element, named as {namespace}local"
      control={<ValueControl type={NAME} slot={name} />}
    >
      <OpenAttributes slot={memberSlot(slot, "attributes")} />
      <ItemList slot={memberSlot(slot, "children")} offers={CHILDREN}>
        {(child, childHeading) => <NodeField {...childHeading} slot={child} />}
      </ItemList>
    </Row>
  );
}

/** Attributes of any name, by `{namespace}local`. */
export function OpenAttributes({ slot, offered = true }: { slot: Slot; offered?: boolean }): ReactNode {
  const entries = Object.entries(membersOf(slot.value));
  const isTaken = (name: string): boolean => entries.some(([other]) => other === name);
  const store = (next: [string, unknown][]): void =>
    slot.update(() => (next.length > 0 ? Object.fromEntries(next) : undefined));
  function add(): void {
    let number = entries.length + 1;
    while (isTaken(`attribute${number}`)) number++;
    store([...entries, [`attribute${number}`, ""]]);
  }
  return (
    <div data-path={slot.path}>
      {[...entries.entries()].map(([index, [name, value]]) => (
        <div key={index}>
          <div className="flex items-center gap-1 py-1">
            <span className="font-mono text-code text-muted">@</span>
            <Input
              aria-label={`Name of attribute ${index + 1} in ${slot.path}`}
              value={name}
              onChange={({ target }) => isTaken(target.value) || store(entries.with(index, [target.value, value]))}
              className={CONTROL}
            />
            <Input
              aria-label={`Value of attribute ${index + 1} in ${slot.path}`}
              value={textOf(value)}
              onChange={({ target }) => store(entries.with(index, [name, target.value]))}
              className={CONTROL}
            />
            <RemoveButton path={`${slot.path}.${name}`} onRemove={() => store(entries.toSpliced(index, 1))} />
          </div>
          <Problems path={`${slot.path}.${name}`} />
        </div>
      ))}
      <Problems path={slot.path} />
      {offered && <AddStrip path={slot.path} additions={[{ label: "any attribute", add }]} />}
    </div>
  );
}

/** A value that has no field, because the schema does not expect it. It stays until it is removed. */
export function StrayField({ slot, actions, ...heading }: Heading & { slot: Slot }): ReactNode {
  return (
    <Row
      {...heading}
      path={slot.path}
      control={<code className="truncate py-1 text-code text-muted">{JSON.stringify(slot.value)?.slice(0, 200)}</code>}
      actions={actions ?? <RemoveButton path={slot.path} onRemove={() => slot.update(() => undefined)} />}
    />
  );
}
