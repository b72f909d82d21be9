/** Sources lie no deeper in a job's input. */
const LEVELS = 6;

/** Roughly the bytes that a job's input holds on to. */
export function weigh(value: unknown, levels: number = LEVELS): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length;
  if (typeof value !== "object" || value === null || levels === 0) return 0;
  let bytes = 0;
  for (const member of Object.values(value)) bytes += weigh(member, levels - 1);
  return bytes;
}
