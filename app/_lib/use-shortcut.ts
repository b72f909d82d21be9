import { useEffect, useEffectEvent } from "react";

/** `keys` is a key such as "/", or "Mod+Enter" for Ctrl or ⌘. A bare key is left alone while someone types. */
export function useShortcut(keys: string, run: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.ctrlKey || event.metaKey;
    if (`${modified ? "Mod+" : ""}${event.key}` !== keys || document.querySelector("dialog[open]")) return;
    const typing = event.target instanceof Element && event.target.closest("input, textarea, select, [role=textbox]");
    if (typing && !modified) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
