/** `crypto.randomUUID` is missing on pages served without TLS. */
export function randomUuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot, index: number) => {
    const digit = (digits[index] ?? 0) & 15;
    return (slot === "x" ? digit : (digit & 3) | 8).toString(16);
  });
}
