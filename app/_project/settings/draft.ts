/** Options as typed: only the server knows whether they are valid. */
export type Draft = Readonly<Record<string, unknown>>;

export function isDraft(value: unknown): value is Draft {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function draftText(options: object): string {
  return `${JSON.stringify(options, null, 2)}\n`;
}

/** The options, or why the text holds none. */
export function parseDraft(text: string): Draft | string {
  try {
    const value: unknown = JSON.parse(text.trim() || "{}");
    return isDraft(value) ? value : "The options must be an object, between { and }.";
  } catch (error) {
    return `This is not JSON. ${error instanceof Error ? error.message : ""}`;
  }
}

export function valueAt(draft: Draft, path: readonly string[]): unknown {
  return path.reduce<unknown>((value, key) => (isDraft(value) ? value[key] : undefined), draft);
}

/** Undefined removes an option, and with it each group that is then empty. */
export function withValue(draft: Draft, [key = "", ...rest]: readonly string[], value: unknown): Draft {
  const inner = rest.length > 0 ? withValue(isDraft(draft[key]) ? draft[key] : {}, rest, value) : value;
  const isEmpty = inner === undefined || (isDraft(inner) && Object.keys(inner).length === 0);
  const { [key]: _, ...others } = draft;
  return isEmpty ? others : { ...draft, [key]: inner };
}
