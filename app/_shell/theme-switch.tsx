"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { parseTheme, THEME_COOKIE, THEMES, type Theme } from "@/app/_lib/theme";
import { IconButton } from "@/app/_ui/button";

const ICONS = { system: Monitor, light: Sun, dark: Moon };
const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export function ThemeSwitch(): ReactNode {
  const [theme, setTheme] = useState<Theme>("system");
  useEffect(() => setTheme(parseTheme(document.documentElement.dataset.theme)), []);
  const next = parseTheme(THEMES[THEMES.indexOf(theme) + 1]);

  function change(): void {
    document.documentElement.dataset.theme = next;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
    document.cookie = `${THEME_COOKIE}=${next}; path=/; max-age=${YEAR_IN_SECONDS}; samesite=lax`;
    setTheme(next);
  }

  return <IconButton icon={ICONS[theme]} label={`Theme: ${theme}. Switch to ${next}`} onClick={change} />;
}
