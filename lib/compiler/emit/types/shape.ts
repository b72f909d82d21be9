import { intersectionOf, type Member, type TypeNode, unionOf } from "../printer/type-node.js";
import { helper, objectParts, SPELT_OUT_KEYS } from "./helpers.js";

/** An object with these members and one branch of each choice. */
export interface Shape {
  readonly members: readonly Member[];
  readonly choices: readonly Choice[];
}

type Choice = readonly Shape[];

/** How many combinations of branches one object type may have. Further choices become optional properties. */
export const MAX_COMBINATIONS = 256;

const EMPTY: Shape = { members: [], choices: [] };

export function memberShape(...members: Member[]): Shape {
  return { members, choices: [] };
}

export function sequenceShape(shapes: readonly Shape[]): Shape {
  return { members: shapes.flatMap((shape) => shape.members), choices: shapes.flatMap((shape) => shape.choices) };
}

export function choiceShape(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap((shape) => soleChoice(shape) ?? shape);
  const branches = all.filter((branch) => !isEmpty(branch));
  if (branches.length < all.length && !branches.some(admitsEmpty)) {
    const [only, second] = branches;
    if (only && !second && only.members.length === 1 && only.choices.length === 0) return loosen([only, EMPTY]);
    branches.push(EMPTY);
  }
  return branches.length > 1 ? { members: [], choices: [branches] } : (branches[0] ?? EMPTY);
}

/** All or nothing. */
export function optionalShape(shape: Shape): Shape {
  return admitsEmpty(shape) ? shape : choiceShape([shape, EMPTY]);
}

export function combinations(shape: Shape): number {
  return shape.choices.reduce((product, choice) => product * branchCombinations(choice), 1);
}

/** Keeps, in order, the choices that fit within the limit. */
export function limitShape(shape: Shape, limit: number): Shape {
  let product = 1;
  const parts = shape.choices.map((choice): Shape => {
    const count = branchCombinations(choice);
    if (product * count > limit) return loosen(choice);
    product *= count;
    return { members: [], choices: [choice] };
  });
  return sequenceShape([{ members: shape.members, choices: [] }, ...parts]);
}

/** The parts of the intersection that is the shape's type. */
export function shapeParts(shape: Shape, absent: readonly string[] = []): TypeNode[] {
  return [...objectParts(shape.members, absent), ...shape.choices.map(choiceType)];
}

function choiceType(choice: Choice): TypeNode {
  const keys = [...new Set(choice.flatMap(shapeKeys))];
  // Spelling out what each branch lacks takes the square of their number.
  if (keys.length > SPELT_OUT_KEYS) {
    return helper("OneOf$", unionOf(choice.map((branch) => intersectionOf(shapeParts(branch)))));
  }
  return unionOf(
    choice.map((branch) => {
      const own = shapeKeys(branch);
      const absent = keys.filter((key) => !own.includes(key));
      return intersectionOf(shapeParts(branch, absent));
    }),
  );
}

/** A choice as plain members, each optional unless every branch requires it. */
function loosen(choice: Choice): Shape {
  const uses = new Map<string, [Member, ...Member[]]>();
  for (const member of choice.flatMap((branch) => limitShape(branch, 0).members)) {
    const earlier = uses.get(member.key);
    if (earlier) earlier.push(member);
    else uses.set(member.key, [member]);
  }
  const members = [...uses.values()].map((same) => ({
    ...same[0],
    type: unionOf(same.map((member) => member.type)),
    optional: same.length < choice.length || same.some((member) => member.optional),
  }));
  return { members, choices: [] };
}

function shapeKeys(shape: Shape): string[] {
  return [...shape.members.map((member) => member.key), ...shape.choices.flat().flatMap(shapeKeys)];
}

function branchCombinations(choice: Choice): number {
  return choice.reduce((sum, branch) => sum + combinations(branch), 0);
}

function soleChoice({ members, choices }: Shape): Choice | undefined {
  return members.length === 0 && choices.length === 1 ? choices[0] : undefined;
}

function isEmpty({ members, choices }: Shape): boolean {
  return members.length === 0 && choices.length === 0;
}

/** Whether `{}` is a value of the shape. */
function admitsEmpty({ members, choices }: Shape): boolean {
  return members.every((member) => member.optional) && choices.every((choice) => choice.some(admitsEmpty));
}
