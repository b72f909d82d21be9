import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const css = readFileSync(new URL("../../../app/_styles/tokens.css", import.meta.url), "utf8");
const colours = new Map(
  [...css.matchAll(/--color-([\w-]+): light-dark\(#(\w{6}), #(\w{6})\)/g)].map(([, name, ...pair]) => [name, pair]),
);

function luminance(name: string, theme: number) {
  const [r, g, b] = [...Buffer.from(colours.get(name)[theme], "hex")].map((byte) => {
    const channel = byte / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

const SURFACES = ["canvas", "panel", "raised", "hover", "accent-wash", "danger-wash", "warning-wash"];
const TEXTS = [
  "ink",
  "muted",
  "accent",
  "danger",
  "warning",
  ...[...colours.keys()].filter((name) => name.startsWith("code-")),
];
const PAIRS = [
  ...TEXTS.flatMap((text) => SURFACES.map((surface) => [text, surface, 4.5] as const)),
  ...["accent", "accent-strong", "danger", "warning"].map((fill) => ["on-accent", fill, 4.5] as const),
  ...["panel", "raised"].map((surface) => ["edge", surface, 3] as const),
];

test.each([
  ["light", 0],
  ["dark", 1],
])("the %s theme has WCAG AA contrast", (_, theme) => {
  const weak = PAIRS.filter(([front, back, least]) => {
    const both = [luminance(front, theme), luminance(back, theme)];
    return (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05) < least;
  });
  expect(weak).toEqual([]);
});
