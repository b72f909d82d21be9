import { Search } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { Keys } from "@/app/_ui/keys";

export function PaletteButton({ open, onToggle }: { open: boolean; onToggle: () => void }): ReactNode {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key.toLowerCase() !== "k") return;
    if (!open && document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    onToggle();
  });
  // In the capture phase: the code editor would take the key as the start of a chord.
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown, true);
    return () => window.removeEventListener("keydown", onKeyDown, true);
  }, []);
  return (
    <button
      type="button"
      aria-label="Go to anything"
      aria-keyshortcuts="Control+K Meta+K"
      onClick={onToggle}
      className="flex h-8 shrink-0 items-center gap-2 rounded-md px-2 text-muted hover:bg-hover hover:text-ink lg:w-56 lg:border lg:bg-panel"
    >
      <Search aria-hidden className="size-4" />
      <span className="flex-1 text-left max-lg:hidden">Go to anything</span>
      <span className="flex max-lg:hidden">
        <Keys keys="Mod+K" />
      </span>
    </button>
  );
}
