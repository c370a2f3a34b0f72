/** The texts of a diagram. The library draws each on one line, however long that is. */
import railroad, { type Item, type Label } from "@prantlf/railroad-diagrams/lib/index.mjs";

const LINE_HEIGHT = 16;
/** Lines are never made shorter than this many characters, which would shred most names. */
const SHORTEST_LINE = 24;
/** A line best ends behind a space or an underscore, or before a character in hex or an escape. */
const BREAK = /(?<=[ _])|(?<!-)(?=#x|\\[pPux])/;

function linesOf(text: string, longest: number): string[] {
  const pieces = text
    .split(BREAK)
    .flatMap((word) => word.match(RegExp(`.{1,${longest}}`, "gsu")) ?? []);
  const lines = [""];
  for (const piece of pieces) {
    if (lines[lines.length - 1].length + piece.length > longest) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.filter(Boolean);
}

function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function wrapped(make: (text: string) => Label, text: string, room: number): Item {
  const whole = make(text);
  if (whole.width <= room || text.length <= SHORTEST_LINE) return whole;
  const frame = make("").width;
  const characterWidth = make("x").width - frame;
  const lines = linesOf(text, Math.max(SHORTEST_LINE, Math.floor((room - frame) / characterWidth)));
  const label = make(lines.reduce((a, b) => (b.length > a.length ? b : a)));
  label.down += LINE_HEIGHT * (lines.length - 1);
  const format = label.format.bind(label);
  label.format = (x, y, width) => {
    label.text = lines.map(
      (line, index) =>
        `<tspan x="${x + width / 2}" dy="${index ? LINE_HEIGHT : 0}">${escapeText(line)}</tspan>`,
    );
    return format(x, y, width);
  };
  return label;
}

export function terminal(text: string, room: number, href?: string): Item {
  return wrapped((line) => railroad.Terminal(line, { href }), text, room);
}

export function nonTerminal(text: string, room: number, href?: string): Item {
  return wrapped((line) => railroad.NonTerminal(line, { href }), text, room);
}

export function caption(text: string, room: number): Item {
  return wrapped(railroad.Comment, text, room);
}
