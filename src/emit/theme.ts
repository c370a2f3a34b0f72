/** Styles that the grammar page and the playground share. */

export const THEME_CSS = `
:root { color-scheme: light dark;
  --page: light-dark(#ffffff, #15181d); --panel: light-dark(#f5f6f8, #1e222a);
  --line: light-dark(#d9dde3, #343b47); --text: light-dark(#1c2128, #e3e7ee);
  --muted: light-dark(#59626f, #9aa5b5); --accent: light-dark(#0b5cad, #7db7f5);
  --tint: light-dark(#e5f0fc, #1b3049); }
`;

export const DIAGRAM_CSS = `
.diagram { container-type: inline-size; overflow-x: auto; }
.narrow-layout { display: none; }
@container (max-width: 570px) { .wide-layout { display: none; } .narrow-layout { display: block; } }
.railroad-diagram { display: block; max-width: 100%; height: auto; }
.railroad-diagram path { fill: none; stroke: var(--muted); stroke-width: 1.5; }
.railroad-diagram text { font: 13px ui-monospace, monospace; fill: var(--text); text-anchor: middle; white-space: pre; }
.railroad-diagram text.comment { font-size: 11px; fill: var(--muted); }
.railroad-diagram rect { fill: var(--panel); stroke: var(--muted); stroke-width: 1.5; }
.railroad-diagram .terminal rect { fill: var(--tint); stroke: var(--accent); }
.railroad-diagram rect.group-box { fill: none; stroke-dasharray: 4 3; }
.railroad-diagram a:hover text, .railroad-diagram a:focus text { fill: var(--accent); text-decoration: underline; }
`;
