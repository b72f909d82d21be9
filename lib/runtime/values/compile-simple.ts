import type { TypeId } from "../descriptors/schema.js";
import { representationOf, type SimpleTypeLookup } from "./built-in-types.js";
import type { Codec, Datatype, Fits, Resolver } from "./datatype.js";
import { type Derivation, derivationOf } from "./derivation.js";
import {
  boundChecks,
  type Check,
  digitChecks,
  enumerationChecks,
  lengthChecks,
  patternCheck,
  patternStep,
} from "./facets.js";
import { listType } from "./list.js";
import { quote } from "./messages.js";
import { atomicType } from "./primitives.js";
import type { ReadContext, SimpleCodec, SimpleValue, WriteContext } from "./simple-codec.js";
import { Trial } from "./trial.js";
import { unionType } from "./union.js";
import { normalizer } from "./white-space.js";

export type { SimpleTypeLookup } from "./built-in-types.js";

export function compileSimpleType(id: TypeId, lookup: SimpleTypeLookup): SimpleCodec {
  const codecs = new Map<TypeId, Codec>();

  function compile(id: TypeId): Codec {
    let codec = codecs.get(id);
    if (codec) return codec;
    const derivation = derivationOf(id, lookup);
    const { itemType, memberTypes, name = "" } = derivation.root;
    const representation = representationOf(id, lookup);
    if (itemType) codec = restrict(listType(compile(itemType)), derivation);
    else if (memberTypes) codec = restrict(unionType(memberTypes.map(compile), representation !== "union"), derivation);
    else codec = restrict(atomicType(name, representation), derivation, name);
    codecs.set(id, codec);
    return codec;
  }

  return compile(id);
}

/** Puts white-space handling and the facets around a datatype. */
function restrict(datatype: Datatype, derivation: Derivation, builtIn?: string): Codec {
  const steps = derivation.patterns.flatMap((sources) => {
    const fits = patternStep(sources);
    return fits ? [{ sources, fits }] : [];
  });
  const matches: Fits = (text, partial) => steps.every((step) => step.fits(text, partial));
  const checks: Check[] = [
    ...steps.map(({ sources, fits }) => patternCheck(sources, fits)),
    ...lengthChecks({ ...derivation.builtInFacets, ...derivation.facets }, datatype),
    ...boundChecks(derivation, datatype),
    ...(datatype.space === "decimal" ? digitChecks(derivation.facets) : []),
    ...enumerationChecks(derivation, datatype),
  ];
  // Base64 is read with its line breaks, which saves two passes over what may be many megabytes.
  const raw = datatype.normalize || (builtIn === "base64Binary" && steps.length === 0);
  const normalize = normalizer(raw ? "preserve" : derivation.whiteSpace);
  const normalizesStrings = datatype.unit === "character" && derivation.whiteSpace !== "preserve";
  // A decimal that is given as a string keeps its digits.
  const respells = (value: unknown): boolean => steps.length > 0 && typeof value !== "string";

  function read(given: string, context: ReadContext): SimpleValue | undefined {
    const text = normalize(given);
    const value = datatype.read(text, context);
    if (value === undefined || checks.length === 0) return value;
    const literal = datatype.normalize ? datatype.normalize(text, context) : text;
    for (const check of checks) check(literal, value, context);
    return value;
  }

  function write(value: unknown, context: WriteContext): string | undefined {
    let text = datatype.write(value, context);
    if (text === undefined) return undefined;
    if (normalizesStrings && normalize(text) !== text) {
      context.report(`${quote(text)} has white space that its type does not keep: expected ${quote(normalize(text))}.`);
      return text;
    }
    if (respells(value) && !matches(text)) text = datatype.respell?.(text, matches) ?? text;
    for (const check of checks) check(text, value, context as WriteContext & Resolver);
    return text;
  }

  return {
    builtIn,
    qualified: datatype.qualified === true,
    normalize: datatype.normalize ?? normalize,
    read: checks.length === 0 && (raw || derivation.whiteSpace === "preserve") ? datatype.read : read,
    write: datatype.qualified || datatype.normalize ? inTrial(write) : write,
    identity: (text, context) => datatype.identity(normalize(text), context),
    fromJson(json) {
      const respelled = builtIn === "decimal" && typeof json === "number" && write(json, new Trial());
      return respelled || datatype.fromJson(json);
    },
    respell: (text, fits) =>
      builtIn === "decimal"
        ? undefined
        : datatype.respell?.(text, (form, partial) => matches(form, partial) && fits(form, partial)),
  };
}

/** Lets the facets resolve the prefixes that writing has just declared. */
function inTrial(write: SimpleCodec["write"]): SimpleCodec["write"] {
  return (value, context) => {
    if (context instanceof Trial) return write(value, context);
    const trial = new Trial(context, false);
    const text = write(value, trial);
    trial.commit();
    return text;
  };
}
