"use client";

import { Check, Copy, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";

const LOOKS = {
  idle: { icon: Copy, text: "Copy" },
  copied: { icon: Check, text: "Copied" },
  failed: { icon: X, text: "Not copied" },
};

/** `what` completes the button's name: "Copy the link". */
export function CopyButton({ text, what }: { text: string | (() => string); what: string }): ReactNode {
  const [state, setState] = useState<keyof typeof LOOKS>("idle");
  useEffect(() => {
    if (state === "idle") return;
    const timer = setTimeout(() => setState("idle"), 1600);
    return () => clearTimeout(timer);
  }, [state]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(typeof text === "string" ? text : text());
      setState("copied");
    } catch {
      // There is no clipboard on plain HTTP away from loopback.
      setState("failed");
    }
  }

  return (
    <Button variant="ghost" size="sm" icon={LOOKS[state].icon} aria-live="polite" onClick={copy}>
      {LOOKS[state].text}
      <span className="sr-only"> {what}</span>
    </Button>
  );
}
