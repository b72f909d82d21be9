import { ArrowDown, ArrowUp, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Addition, AddStrip } from "./add-strip";
import { type Slot, useForm } from "./context";
import type { Recipe } from "./particles";
import { RemoveButton, RowButton } from "./row";
import { itemSlot, itemsOf } from "./slots";

export interface NewItem extends Omit<Addition, "add"> {
  readonly recipe: Recipe<unknown>;
}

interface ItemListProps {
  readonly slot: Slot;
  readonly most?: number;
  readonly offers: readonly NewItem[];
  readonly children: (item: Slot, heading: { label: string; actions: ReactNode }) => ReactNode;
}

const PAGE = 30;

export function ready(value: unknown): Recipe<unknown> {
  return { wishes: [], make: () => value };
}

/** An array whose items can be added, copied, moved and removed. */
export function ItemList({ slot, most = Infinity, offers, children }: ItemListProps): ReactNode {
  const { prefill, sought } = useForm();
  const [limit, setLimit] = useState(PAGE);
  const { length } = itemsOf(slot.value);
  const soughtIndex = sought?.path.startsWith(`${slot.path}[`)
    ? Number.parseInt(sought.path.slice(slot.path.length + 1), 10)
    : -1;
  if (soughtIndex >= limit) setLimit(soughtIndex + 1);
  const rearrange = (change: (items: unknown[]) => void): void =>
    slot.update((current) => {
      const items = [...itemsOf(current)];
      change(items);
      return items;
    });
  const move = (from: number, to: number): void =>
    prefill([], () => rearrange((items) => items.splice(to, 0, ...items.splice(from, 1))), `${slot.path}[${to}]`);

  const rows = Array.from({ length: Math.min(length, limit) }, (_, index) => {
    const item = itemSlot(slot, index);
    const actions = (
      <>
        {length > 1 && (
          <>
            <RowButton
              icon={ArrowUp}
              label={`Move ${item.path} up`}
              disabled={index === 0}
              onClick={() => move(index, index - 1)}
            />
            <RowButton
              icon={ArrowDown}
              label={`Move ${item.path} down`}
              disabled={index === length - 1}
              onClick={() => move(index, index + 1)}
            />
          </>
        )}
        {length < most && (
          <RowButton
            icon={Copy}
            label={`Duplicate ${item.path}`}
            onClick={() => rearrange((items) => items.splice(index, 0, items[index]))}
          />
        )}
        <RemoveButton path={item.path} onRemove={() => item.update(() => undefined)} />
      </>
    );
    return <div key={item.path}>{children(item, { label: `[${index}]`, actions })}</div>;
  });
  const additions = offers.map(({ recipe, ...offer }) => ({
    ...offer,
    add: () =>
      prefill(
        recipe.wishes,
        (answers) => rearrange((items) => items.push(recipe.make([...answers]))),
        `${slot.path}[${length}]`,
      ),
  }));
  return (
    <div tabIndex={-1} className="outline-none">
      {rows}
      {length > limit && (
        <button type="button" className="link min-h-6 text-xs" onClick={() => setLimit(limit * 2)}>
          Show more of the {length} items
        </button>
      )}
      {length < most && <AddStrip path={slot.path} additions={additions} />}
    </div>
  );
}
