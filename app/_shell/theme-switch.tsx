"use client";

import { type LucideIcon, Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useSyncExternalStore } from "react";
import { parseTheme, THEME_COOKIE, THEMES, type Theme } from "@/app/_lib/theme";
import { IconButton } from "@/app/_ui/button";

export const THEME_ICONS: Readonly<Record<Theme, LucideIcon>> = { system: Monitor, light: Sun, dark: Moon };
const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_IN_SECONDS}; samesite=lax`;
}

function watchTheme(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

export function ThemeSwitch({ className }: { className?: string }): ReactNode {
  const theme = parseTheme(
    useSyncExternalStore(
      watchTheme,
      () => document.documentElement.dataset.theme,
      () => undefined,
    ),
  );
  const next = parseTheme(THEMES[THEMES.indexOf(theme) + 1]);
  const label = `Theme: ${theme}. Switch to ${next}`;
  return <IconButton icon={THEME_ICONS[theme]} label={label} className={className} onClick={() => setTheme(next)} />;
}
