import type { SimpleCodec, ValueContext } from "../../runtime/values/simple-codec.js";
import type { Contract } from "../contract.js";
import { readQuietly, WrappedSchema } from "./wrapped-schema.js";

/** Gives a text with its variables filled in, or undefined where a value is not known. */
export type Substitute = (text: string) => string | undefined;

const VARIABLE = /\$\{(secret:)?[A-Za-z_][\w.-]{0,63}\}/;

function isTemplate(value: unknown): value is string {
  return typeof value === "string" && VARIABLE.test(value);
}

const templating = new WeakMap<Contract, { contract: Contract; substitute: Substitute }>();

/**
 * The contract, but a value of any simple type may be a text with `${variables}`, which is read and written as it is.
 * What it stands for is checked, where that is known. It holds until the next call for the same contract.
 */
export function withTemplates(contract: Contract, substitute: Substitute): Contract {
  const known = templating.get(contract);
  if (known) return Object.assign(known, { substitute }).contract;
  const check = (codec: SimpleCodec, text: string, context: ValueContext): string => {
    const resolved = state.substitute(text);
    if (resolved === undefined || codec.builtIn === "QName") return text;
    codec.read(resolved, {
      report: (message) => context.report(`With its variables filled in: ${message}`),
      identify() {},
      hasUnparsedEntity: () => true,
      resolve: () => "",
    });
    return text;
  };
  const schema = new WrappedSchema(contract, (codec) => {
    // In a list, a variable stands for an item.
    const isList = (): boolean => Array.isArray(readQuietly(codec, ""));
    return {
      read(text, context) {
        if (!isTemplate(text)) return codec.read(text, context);
        check(codec, text, context);
        return isList()
          ? text
              .trim()
              .split(/\s+/)
              .flatMap((item) => (isTemplate(item) ? item : (readQuietly(codec, item) ?? item)))
          : text;
      },
      write(value, context) {
        if (Array.isArray(value) && value.some(isTemplate) && isList()) return check(codec, value.join(" "), context);
        return isTemplate(value) && !isList() ? check(codec, value, context) : codec.write(value, context);
      },
    };
  });
  const state = { contract: Object.create(contract, { schema: { value: schema } }) as Contract, substitute };
  templating.set(contract, state);
  return state.contract;
}
