const POLL_MS = 20;

/** Watches timers, so that a script ends as it would in Node: when nothing is left to wait for. */
export function whenIdle(): (isBusy: () => boolean) => Promise<void> {
  const { setTimeout: later, setInterval: repeat, clearTimeout: cancel } = self as Window;
  const pending = new Set<number>();
  const clear = (id: number): void => {
    pending.delete(id);
    cancel(id);
  };
  const watched =
    (start: typeof later) =>
    (run: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number => {
      const id = start(() => {
        if (start === later) pending.delete(id);
        run(...values);
      }, delay);
      pending.add(id);
      return id;
    };
  Object.assign(self, {
    setTimeout: watched(later),
    setInterval: watched(repeat),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return async (isBusy) => {
    do await new Promise((resolve) => later(resolve, POLL_MS));
    while (pending.size > 0 || isBusy());
  };
}
