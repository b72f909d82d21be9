import type { Schema } from "../../runtime/codec/schema.js";
import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import { SampleError } from "./error.js";
import { Costs } from "./structure/costs.js";
import type { DraftElement } from "./structure/draft.js";
import { Drafter, type Resources, TooLarge } from "./structure/drafter.js";
import { settleIdentities } from "./structure/identities.js";
import { obstacleIn } from "./structure/obstacle.js";
import { UnwritableName, writeDraft } from "./structure/write-draft.js";
import { SimpleValues } from "./values/simple-values.js";

/** In elements and attributes: the size past which no further level of optional members is added. */
const COMFORTABLE_SIZE = 1000;
const MAX_SIZE = 100_000;
const MAX_DEPTH = 32;
const BRANCHES_IN_FULL = 8;

const known = new WeakMap<Schema, Resources>();

export function resourcesOf(schema: Schema): Resources {
  let resources = known.get(schema);
  if (!resources) {
    const values = new SimpleValues(schema);
    resources = { schema, values, costs: new Costs(schema, values) };
    known.set(schema, resources);
  }
  return resources;
}

/** Drafts with ever more levels of optional members, until none is left out or they grow too large. */
function* deepening(resources: Resources, declaration: ElementDeclaration, branches: number): Generator<DraftElement> {
  for (let depth = 0; depth <= MAX_DEPTH; depth++) {
    const drafter = new Drafter(resources, { size: depth > 1 ? COMFORTABLE_SIZE : MAX_SIZE, branches });
    try {
      yield drafter.draft(declaration, depth);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      if (depth > 0) return;
      throw new SampleError(declaration.name, `the smallest one has over ${MAX_SIZE} members, or nests too deeply.`);
    }
    if (drafter.omissions === 0) return;
  }
}

/**
 * Documents to offer, the one asked for first. The rest are for when that breaks an identity constraint: shallower
 * ones hold fewer references, and deeper ones more to refer to.
 */
export function* sampleDocuments(schema: Schema, declaration: ElementDeclaration, depth: number): Generator<string> {
  const resources = resourcesOf(schema);
  if (resources.costs.ofElement(declaration) === Infinity) {
    throw new SampleError(declaration.name, obstacleIn(schema, resources.costs, declaration));
  }
  const held: DraftElement[] = [];
  let smallest: DraftElement | undefined;
  function* release(): Generator<string> {
    for (const draft of held.splice(0).reverse()) {
      settleIdentities(draft, resources.values);
      try {
        yield writeDraft(schema, draft);
      } catch (error) {
        if (!(error instanceof UnwritableName)) throw error;
        // The smallest draft holds only what is required. A larger one gives way to it.
        if (draft === smallest) throw new SampleError(declaration.name, error.message);
      }
    }
  }
  let reached = 0;
  for (const draft of deepening(resources, declaration, depth === Infinity ? BRANCHES_IN_FULL : 1)) {
    smallest ??= draft;
    held.push(draft);
    if (reached++ >= depth) yield* release();
  }
  yield* release();
}
