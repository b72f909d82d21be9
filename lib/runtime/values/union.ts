import type { Codec, Datatype, Resolver } from "./datatype.js";
import { quote, show } from "./messages.js";
import type { SimpleValue, ValueContext, WriteContext } from "./simple-codec.js";
import { isQuiet, Trial } from "./trial.js";

interface Attempt<T> {
  readonly member: Codec;
  readonly trial: Trial;
  readonly result: T | undefined;
}

const MAX_REASONS = 4;
const MAX_RESPELLINGS = 64;

/** The first member that a text is valid for takes it. The values of a `lexical` union are strings. */
export function unionType(members: readonly Codec[], lexical: boolean): Datatype {
  function take(text: string, context: Resolver): Attempt<SimpleValue> | undefined {
    for (const member of members) {
      const trial = new Trial(context);
      const result = member.read(text, trial);
      if (trial.passed) return { member, trial, result };
    }
    return undefined;
  }

  /** Reports why no member will do, and gives the first result that only breaks a facet. */
  function refuse<T>(subject: string, context: ValueContext, run: (member: Codec, trial: Trial) => T): T | undefined {
    const trial = new Trial(context, isQuiet(context));
    const results = members.map((member) => run(member, trial));
    const reasons = [...new Set(trial.problems)].slice(0, MAX_REASONS).join(" ");
    context.report(`${subject} is valid for no member of the union. ${reasons}`);
    return results.find((result) => result !== undefined);
  }

  function present(member: Codec, text: string, value: SimpleValue | undefined, context: Resolver): typeof value {
    if (!lexical || value === undefined || typeof value === "string") return value;
    // A prefix means nothing outside its document, so QNames stay expanded.
    const names = member.qualified && Array.isArray(value) && value.every((item) => typeof item === "string");
    return names ? value.join(" ") : member.normalize(text, context);
  }

  function attemptWrite(member: Codec, value: unknown, context: WriteContext): Attempt<string> {
    let trial = new Trial(context);
    let result = member.write(value, trial);
    if (!trial.passed && lexical && typeof value === "string") {
      trial = new Trial(context);
      if (member.qualified && value.includes("{")) result = member.write(value.split(" "), trial);
      else if (typeof member.read(value, trial) === "string") trial.report("The member has refused this string.");
      else result = value;
    }
    return { member, trial, result };
  }

  /** A form of the value that no member of another kind would take: 1 is `01` where a boolean comes first. */
  function faithfulForm({ member, trial, result = "" }: Attempt<string>, value: unknown): string | undefined {
    const holds = (text: string): boolean => typeof take(text, trial)?.result === typeof value;
    if (lexical || typeof value === "string" || holds(result)) return result;
    let tries = MAX_RESPELLINGS;
    const form = member.respell?.(result, (text) => --tries < 0 || holds(text));
    return tries < 0 ? undefined : form;
  }

  function write(value: unknown, context: WriteContext): string | undefined {
    let fallback: Attempt<string> | undefined;
    for (const member of members) {
      const attempt = attemptWrite(member, value, context);
      if (!attempt.trial.passed) continue;
      fallback ??= attempt;
      const text = faithfulForm(attempt, value);
      if (text === undefined) continue;
      attempt.trial.commit();
      return text;
    }
    fallback?.trial.commit();
    if (fallback) return fallback.result;
    return refuse(show(value), context, (member, trial) => {
      if (!lexical || typeof value !== "string" || member.qualified) return member.write(value, trial);
      const readable = member.read(value, trial);
      return typeof readable === "string" ? member.write(value, trial) : readable === undefined ? undefined : value;
    });
  }

  return {
    qualified: members.some((member) => member.qualified),
    read(text, context) {
      const taken = take(text, context);
      taken?.trial.commit();
      if (taken) return present(taken.member, text, taken.result, context);
      return refuse(quote(text), context, (member, trial) => present(member, text, member.read(text, trial), context));
    },
    write,
    normalize: (text, context) => take(text, context)?.member.normalize(text, context) ?? text,
    identity: (text, context) => take(text, context)?.member.identity(text, context),
    fromJson(json) {
      if (lexical) return typeof json === "string" ? json : (write(json, new Trial()) ?? json);
      const values = members.flatMap((member) => {
        const value = member.fromJson(json);
        return attemptWrite(member, value, new Trial()).trial.passed ? [value] : [];
      });
      return values.length === 0 || (typeof json === "number" && values.includes(json)) ? json : values[0];
    },
    respell(text, fits) {
      const member = lexical ? undefined : take(text, new Trial())?.member;
      return member?.respell?.(text, (form, partial) => {
        return fits(form, partial) && (partial === true || take(form, new Trial())?.member === member);
      });
    },
  };
}
