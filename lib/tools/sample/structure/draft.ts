import type { IdentityConstraint, Named, TypeId } from "../../../runtime/descriptors/schema.js";
import type { Example } from "../values/simple-values.js";

/** Something that a draft could do without. */
export interface Droppable {
  readonly parent: DraftElement | undefined;
  /** Takes it out, with whatever else belongs to the same optional occurrence. Left out where it is required. */
  drop?: () => void;
}

/** A simple value, which identity constraints may still change. */
export interface Slot extends Droppable {
  readonly type: TypeId;
  readonly topic: string;
  readonly fixed: boolean;
  example: Example;
  /** The place in its series of the next value to try. */
  position: number;
}

export interface DraftAttribute extends Slot, Named {}

/** An element of a sample that is still being made. */
export interface DraftElement extends Named, Droppable {
  readonly constraints: readonly IdentityConstraint[];
  attributes: DraftAttribute[];
  children: DraftElement[];
  text?: Slot;
  xsiType?: Named;
  /** Its type is `xs:anyType`, so `xsi:type` may give it any other. */
  untyped?: true;
  nil?: true;
  /** Of a SOAP-encoded array with several dimensions. */
  dimensions?: number;
}

/** The element and all below it, in document order. */
export function descendantsOf(element: DraftElement, found: DraftElement[] = []): DraftElement[] {
  found.push(element);
  for (const child of element.children) descendantsOf(child, found);
  return found;
}

/** Takes out the smallest optional part that holds this one. False where there is none. */
export function dropAround(part: Droppable): boolean {
  let step: Droppable | undefined = part;
  while (step && !step.drop) step = step.parent;
  step?.drop?.();
  return step !== undefined;
}

/** Lets the elements of one optional occurrence be dropped, all together. */
export function markOptional(occurrence: readonly DraftElement[], parent: DraftElement): void {
  for (const element of occurrence) {
    element.drop ??= () => {
      parent.children = parent.children.filter((child) => !occurrence.includes(child));
    };
  }
}

export function isEmpty({ text, attributes, children }: DraftElement): boolean {
  return !text && attributes.length === 0 && children.every(isEmpty);
}
