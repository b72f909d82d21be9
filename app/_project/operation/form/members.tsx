import { type ReactNode, useMemo } from "react";
import { Button } from "@/app/_ui/button";
import { Select } from "@/app/_ui/field";
import { isMembers, type Members as MemberValues } from "@/lib/runtime/codec/properties";
import type { GroupParticle, Particle } from "@/lib/runtime/descriptors/schema";
import { type Addition, AddStrip } from "./add-strip";
import { type Slot, useForm } from "./context";
import { ElementField } from "./element-field";
import { ItemList, type NewItem } from "./item-list";
import { type ChoiceEntry, layOut, type MemberEntry } from "./layout";
import { NodeField, StrayField } from "./node-field";
import { filled, isGroup, keyOf, keysOf, oneOf, repetitionOf, takesArray, titleOf } from "./particles";
import { type Heading, RemoveButton, Row } from "./row";
import { inOrder, memberSlot, membersOf, pathTo, without } from "./slots";
import { CONTROL } from "./value-control";

interface MembersProps {
  readonly particle: Particle;
  readonly slot: Slot;
  /** Keys that the caller shows. */
  readonly others?: readonly string[];
  readonly additions?: readonly Addition[];
}

/** The members of an object: those that it has or needs, and a strip of those that it may have. */
export function Members({ particle, slot, others = [], additions = [] }: MembersProps): ReactNode {
  const { prefill } = useForm();
  const object = membersOf(slot.value);
  const { entries, offers } = useMemo(() => layOut(particle, membersOf(slot.value)), [particle, slot.value]);

  /** Adds what `part` needs, in place of the keys `dropped` that it has no use for. */
  function fill(part: Particle | undefined, through?: Particle, dropped: readonly string[] = []): void {
    const recipe = part ? filled(part, through) : { wishes: [], make: (): MemberValues => ({}) };
    const kept = part ? keysOf(part) : [];
    const merge = (current: unknown, made: MemberValues): MemberValues => {
      const staying = without(
        membersOf(current),
        dropped.filter((key) => !kept.includes(key)),
      );
      return inOrder({ ...made, ...staying }, [...others, ...keysOf(particle)]);
    };
    const focus = through && pathTo(slot.path, keyOf(through) ?? "");
    prefill(recipe.wishes, (answers) => slot.update((current) => merge(current, recipe.make([...answers]))), focus);
  }

  const shown = new Set(entries.flatMap((entry) => (entry.kind === "member" ? keysOf(entry.particle) : [])));
  const strays = Object.keys(object).filter((key) => !shown.has(key) && !others.includes(key));
  const optional = offers.map(({ particle: member, within }) => ({
    label: titleOf(member),
    documentation: member.documentation,
    add: () => fill(within, member),
  }));
  return (
    <div tabIndex={-1} className="outline-none">
      {entries.map((entry) =>
        entry.kind === "member" ? (
          <Member
            key={keyOf(entry.particle)}
            entry={entry}
            owner={slot}
            onAdd={() => fill(entry.particle, entry.particle)}
          />
        ) : (
          <ChoiceSwitch
            key={` ${keysOf(entry.choice)}`}
            entry={entry}
            path={slot.path}
            onChoose={(branch) => fill(branch, undefined, keysOf(entry.choice))}
          />
        ),
      )}
      {strays.map((key) => (
        <StrayField key={key} label={key} slot={memberSlot(slot, key)} />
      ))}
      <AddStrip path={slot.path} additions={[...optional, ...additions]} />
    </div>
  );
}

interface ChoiceSwitchProps {
  readonly entry: ChoiceEntry;
  readonly path: string;
  readonly onChoose: (branch: Particle | undefined) => void;
}

function ChoiceSwitch({ entry: { choice, branch, optional }, path, onChoose }: ChoiceSwitchProps): ReactNode {
  return (
    <div className="mt-1 flex items-center gap-2 py-1" title={choice.documentation}>
      <span className="eyebrow shrink-0">One of</span>
      <Select
        aria-label={`Choice of ${titleOf(choice)}${path && ` in ${path}`}`}
        aria-invalid={branch < 0}
        value={branch}
        onChange={({ target }) => onChoose(choice.particles[Number(target.value)])}
        className={`${CONTROL} flex-initial! basis-auto!`}
      >
        {(optional || branch < 0) && <option value={-1}>{optional ? "(none)" : "Choose…"}</option>}
        {[...choice.particles.entries()].map(([index, option]) => (
          <option key={index} value={index}>
            {titleOf(option)}
          </option>
        ))}
      </Select>
      <span className="min-w-4 flex-1 border-t border-dashed" />
    </div>
  );
}

function Member({ entry, owner, onAdd }: { entry: MemberEntry; owner: Slot; onAdd: () => void }): ReactNode {
  const { particle, required, removes, most } = entry;
  const label = keyOf(particle) ?? "";
  const slot = memberSlot(owner, label);
  const remove = (): void => owner.update((current) => without(membersOf(current), removes));
  const actions = removes.length > 0 ? <RemoveButton path={slot.path} onRemove={remove} /> : undefined;
  const heading = { label, required, documentation: particle.documentation, actions };
  if (slot.value === undefined) {
    const add = (
      <Button size="sm" aria-label={`Add ${slot.path}`} onClick={onAdd}>
        Add
      </Button>
    );
    return <Row {...heading} path={slot.path} control={add} />;
  }
  if (!takesArray(particle)) return <Occurrence {...heading} particle={particle} slot={slot} />;
  if (!Array.isArray(slot.value)) return <StrayField {...heading} slot={slot} />;
  return (
    <Row {...heading} path={slot.path} hint={most < Infinity && most > 1 ? `at most ${most}` : undefined}>
      <ItemList slot={slot} most={most} offers={newItemsOf(particle)}>
        {(item, itemHeading) => <Occurrence {...itemHeading} particle={particle} slot={item} inList />}
      </ItemList>
    </Row>
  );
}

function newItemsOf(particle: Particle): NewItem[] {
  if (particle.kind !== "choice") return [{ label: titleOf(particle), recipe: oneOf(particle) }];
  return particle.particles.map((branch) => ({
    label: titleOf(branch),
    documentation: branch.documentation,
    recipe: filled(branch),
  }));
}

interface OccurrenceProps extends Heading {
  readonly particle: Particle;
  readonly slot: Slot;
  /** The list's own row has the documentation. */
  readonly inList?: boolean;
}

export function Occurrence({ particle, ...field }: OccurrenceProps): ReactNode {
  if (isGroup(particle)) return <Repetition {...field} group={particle} />;
  return particle.kind === "any" ? <NodeField {...field} /> : <ElementField {...field} element={particle} />;
}

function Repetition({ group, slot, label, actions }: Heading & { group: GroupParticle; slot: Slot }): ReactNode {
  const particle = useMemo(() => repetitionOf(group), [group]);
  if (!isMembers(slot.value)) return <StrayField label={label} actions={actions} slot={slot} />;
  return (
    <Row label={`${label} ${Object.keys(slot.value).slice(0, 3).join(", ")}`} actions={actions} path={slot.path}>
      <Members particle={particle} slot={slot} />
    </Row>
  );
}
