import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const css = readFileSync(new URL('../../renderer/theme/tokens.css', import.meta.url), 'utf8');
const [light, dark] = css
  .split('[data-theme="dark"]')
  .map((block) =>
    Object.fromEntries([...block.matchAll(/--([\w-]+): (#\w{6});/g)].map(([, name, hex]) => [name, hex])),
  );

/** WCAG 2's relative luminance. */
function luminance(hex) {
  const [r, g, b] = [1, 3, 5]
    .map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function contrast(one, other) {
  const [darker, lighter] = [luminance(one), luminance(other)].sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

test.each(Object.entries({ light, dark }))('text reaches WCAG AA in the %s theme', (_name, theme) => {
  const named = (pattern) => Object.keys(theme).filter((name) => pattern.test(name));
  const pairs = (inks, papers) => named(inks).flatMap((ink) => named(papers).map((paper) => [ink, paper]));
  const classes = /^class-(?!power|free)/;
  const all = [
    ...pairs(/^(text|text-muted|accent|error|warning|success|info|changed)$/, /surface/),
    ...pairs(classes, /^surface/),
    ...pairs(/^syntax-/, /^(surface|surface-lit|editor-line)$/),
    ...pairs(/^on-class$/, classes),
    ...pairs(/^on-pad$/, /^pad-/),
    ...pairs(/^on-accent$/, /^accent-fill/),
  ];
  expect(all.length).toBeGreaterThan(200);
  expect(all.filter(([ink, paper]) => contrast(theme[ink], theme[paper]) < 4.5)).toEqual([]);
});
