"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { Kbd } from "./badge";

const never = (): (() => void) => () => {};

/** `Mod+K` as this computer's keyboard has it. A space parts several. */
export function Keys({ keys }: { keys: string }): ReactNode {
  const mod = useSyncExternalStore(
    never,
    () => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl"),
    () => "Ctrl",
  );
  return (
    <span className="inline-flex shrink-0 gap-1 whitespace-nowrap">
      {keys.split(" ").map((chord) => (
        <Kbd key={chord}>{chord.replace("Mod", mod).replaceAll("+", " ")}</Kbd>
      ))}
    </span>
  );
}
