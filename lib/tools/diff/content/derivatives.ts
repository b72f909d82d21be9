import type { Expression } from "./expression.js";

/** What remains of a content model after some children. Equal ones are one object. */
export interface State {
  readonly id: number;
  /** The content may end here. */
  readonly final: boolean;
  moves(): Moves;
}

type Moves = ReadonlyMap<string, readonly State[]>;
type Move = readonly [name: string, to: State];

/** Antimirov's partial derivatives, with counters and interleaving: an automaton that is built as it is walked. */
export class Derivatives {
  /** States and moves made so far. */
  work = 0;
  readonly #states = new Map<string, State>();
  readonly #end = this.#state("", true, () => []);

  of(expression: Expression): State {
    return this.#repeat(this.#once(expression), expression.min, expression.max);
  }

  #once(expression: Expression): State {
    if (expression.kind === "name")
      return this.#state(`<${expression.name}`, false, () => [[expression.name, this.#end]]);
    const members = expression.members.map((member) => this.of(member));
    if (expression.kind === "sequence") return members.reduceRight((rest, first) => this.#then(first, rest), this.#end);
    if (expression.kind === "all") return this.#interleave(members);
    const final = members.some((member) => member.final);
    return this.#state(`|${members.map(({ id }) => id)}`, final, () => members.flatMap((member) => movesOf(member)));
  }

  #then(first: State, rest: State): State {
    if (first === this.#end) return rest;
    if (rest === this.#end) return first;
    return this.#state(`${first.id},${rest.id}`, first.final && rest.final, () => [
      ...movesOf(first, (to) => this.#then(to, rest)),
      ...(first.final ? movesOf(rest) : []),
    ]);
  }

  #repeat(body: State, least: number, max: number): State {
    if (max === 0) return this.#end;
    if (least === 1 && max === 1) return body;
    const min = body.final ? 0 : least;
    return this.#state(`${body.id}{${min},${max}`, min === 0, () =>
      movesOf(body, (to) => this.#then(to, this.#repeat(body, Math.max(min - 1, 0), max - 1))),
    );
  }

  #interleave(all: readonly State[]): State {
    const members = all.filter((member) => member !== this.#end);
    const final = members.every((member) => member.final);
    return this.#state(`&${members.map(({ id }) => id)}`, final, () =>
      members.flatMap((member, index) => movesOf(member, (to) => this.#interleave(members.with(index, to)))),
    );
  }

  #state(key: string, final: boolean, find: () => readonly Move[]): State {
    const known = this.#states.get(key);
    if (known) return known;
    let moves: Map<string, State[]> | undefined;
    const collect = (): Moves => {
      if (moves) return moves;
      moves = new Map();
      for (const [name, to] of find()) {
        const targets = moves.get(name) ?? [];
        if (!targets.includes(to)) moves.set(name, [...targets, to]);
        this.work++;
      }
      return moves;
    };
    const state = { id: this.#states.size, final, moves: collect };
    this.#states.set(key, state);
    return state;
  }
}

function movesOf(state: State, follow = (to: State): State => to): Move[] {
  return [...state.moves()].flatMap(([name, targets]) => targets.map((to): Move => [name, follow(to)]));
}
