/** Finds the rules in an RFC's plain text, where only the layout sets them apart. */
import { PRAGMA } from "../shared/document.js";
import { isBlank, type Line } from "./lines.js";
import {
  type Doubt,
  type Passage,
  type ReadText,
  type Selection,
  selectPassages,
} from "./passages.js";

const HEAD = /^\s*(?:[A-Za-z][\w-]*|<[^<>]+>)\s*(?:::=|=(?![=>]))/;
const LONE_NAME = /^\s*[A-Za-z][\w-]*\s*(?:;.*)?$/;
const TIGHT_HEAD = /^\s*[\w-]+=[^\s/]/;
const SENTENCE = /\b[A-Za-z]+,? [a-z]+,? [a-z]+,? [a-z]+\b|[A-Za-z][.:]$/;
const SIGN_OF_ELEMENTS = /^[/|[(*#%]|^\d+[*#A-Z(]|''|[/|]$/;

/** A line that is not blank, and what parts it from the one before. */
interface Row {
  readonly line: Line;
  readonly gap: "none" | "blank" | "page";
  readonly indent: number;
  /** With no comment, and `''` for each literal and piece of prose. */
  readonly code: string;
}

function codeOf({ text }: Line): string {
  return text.replace(/"[^"]*"|<[^<>]*>|;.*/g, (part) => (part[0] === ";" ? "" : "''")).trim();
}

export function isSentence(line: Line): boolean {
  const code = codeOf(line);
  return SENTENCE.test(code) && !/[=/*[]/.test(code);
}

function rowsOf(lines: readonly Line[], furniture: ReadonlySet<Line>): Row[] {
  const rows: Row[] = [];
  let gap: Row["gap"] = "blank";
  for (const line of lines) {
    if (furniture.has(line)) gap = "page";
    else if (!isBlank(line)) {
      const indent = line.text.replaceAll("\t", "        ").search(/\S/);
      rows.push({ line, gap, indent, code: codeOf(line) });
      gap = "none";
    } else if (gap === "none") gap = "blank";
  }
  return rows;
}

function beginsRule(rows: readonly Row[], index: number): boolean {
  const { text } = rows[index].line;
  if (HEAD.test(text)) return true;
  if (!LONE_NAME.test(text)) return false;
  let next = index + 1;
  while (rows[next]?.code === "") next++;
  return /^(?:::)?=(?![=>])/.test(rows[next]?.code ?? "");
}

/** `last` is the rule's last row with more than a comment, and `depth` counts its open brackets. */
function continues(row: Row, head: Row, last: Row, depth: number): boolean {
  if (!row.code || (/^(?:[/|]\s|=|::=)/.test(row.code) && row.indent >= head.indent)) return true;
  const isDeeper = row.indent > head.indent;
  if (row.gap === "none" && isDeeper) return true;
  if (isSentence(row.line)) return false;
  if (depth > 0 || /[=/|]$/.test(last.code)) return row.indent >= head.indent;
  if (row.gap === "none") return SIGN_OF_ELEMENTS.test(row.code);
  return row.gap === "page" && isDeeper;
}

function bracketBalance({ code }: Row): number {
  return code.split(/[([]/).length - code.split(/[)\]]/).length;
}

/** The index of the first row that is no part of the rule at `start`. */
function endOfRule(rows: readonly Row[], start: number): number {
  const head = rows[start];
  let last = head;
  let depth = bracketBalance(head);
  let end = start + 1;
  while (end < rows.length && !beginsRule(rows, end) && continues(rows[end], head, last, depth)) {
    if (rows[end].code) last = rows[end];
    depth += bracketBalance(rows[end]);
    end++;
  }
  return end;
}

/** Whether the row behind a rule could have been more of it. */
function mayContinue(row: Row, head: Row): boolean {
  if (row.gap === "none") return true;
  if (row.indent <= head.indent) return false;
  return row.gap === "page" || !isSentence(row.line);
}

export function selectRules(
  lines: readonly Line[],
  furniture: ReadonlySet<Line>,
  read: ReadText,
): Selection {
  const rows = rowsOf(lines, furniture);
  const passages: Passage[] = [];
  const cutOff = new Map<Passage, Line>();
  let previousEnd = 0;
  let index = 0;
  while (index < rows.length) {
    const head = rows[index];
    if (!beginsRule(rows, index)) {
      const isPragma = !head.code && head.line.text.includes(PRAGMA);
      if (isPragma) passages.push({ lines: [head.line] });
      index++;
      continue;
    }
    const end = endOfRule(rows, index);
    const followsProse =
      head.gap === "none" && previousEnd !== index && /[^:]$/.test(rows[index - 1].code);
    const isDoubtful = followsProse || TIGHT_HEAD.test(head.line.text);
    const passage = { lines: rows.slice(index, end).map(({ line }) => line), isDoubtful };
    passages.push(passage);
    if (rows[end] && !beginsRule(rows, end) && mayContinue(rows[end], head)) {
      cutOff.set(passage, rows[end].line);
    }
    index = end;
    previousEnd = end;
  }
  const { taken, doubts } = selectPassages(passages, read);
  const cause = "This is taken for prose, but may be more of the rule above.";
  const ends = taken.flatMap((passage): Doubt[] => {
    const line = cutOff.get(passage);
    return line ? [{ line, cause }] : [];
  });
  return { taken, doubts: [...doubts, ...ends] };
}
