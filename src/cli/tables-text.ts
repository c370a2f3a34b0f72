import type { ResolveDescription, TableDescription } from "../emit/describe.js";
import { append } from "../grammar/graph.js";
import { printable } from "../runtime/errors/excerpt.js";

const MODES: Record<ResolveDescription["MODE"], string> = {
  none: "none (the best token is taken)",
  ties: "ties (any token that ties for the longest match may be taken)",
  characters: "characters (any terminal that matches may be taken)",
};

function sequenceText(symbols: readonly string[]): string {
  return symbols.join(" ") || "_eps";
}

function choiceText(alternatives: readonly string[][]): string {
  return alternatives.map(sequenceText).join(" | ");
}

/** One line for all the lookaheads that lead the same way. */
function cellLines<Cell>(
  title: string,
  row: Record<string, Cell>,
  describe: (cell: Cell) => string,
): string[] {
  const lookaheads = new Map<string, string[]>();
  for (const [terminal, cell] of Object.entries(row)) append(lookaheads, describe(cell), terminal);
  return [...lookaheads].map(([way, terminals]) => `  ${title}  ${terminals.join(" ")} → ${way}`);
}

export function readableTables(description: TableDescription): string {
  const { START, PASS = [], TERMINALS, BRANCH, FIRST, FOLLOW, CLEANUP, RESOLVE } = description;
  const lines = [
    `START      ${START.join(" ")}`,
    `PASS       ${PASS.join(" ") || "(nothing is skipped)"}`,
    `TERMINALS  ${TERMINALS.join(" ")}`,
  ];
  if (RESOLVE) lines.push(`MODE       ${MODES[RESOLVE.MODE]}`);
  if (RESOLVE?.TEXT.length) lines.push(`TEXT       ${RESOLVE.TEXT.join(" ")}`);
  const { OPERATORS = [], COLLAPSE = [] } = description.SHAPES ?? {};
  if (OPERATORS.length) lines.push(`OPERATORS  ${OPERATORS.join(" ")}`);
  if (COLLAPSE.length) lines.push(`COLLAPSE   ${COLLAPSE.join(" ")}`);
  const decisions = new Map(Object.entries(RESOLVE?.DECISIONS ?? {}));
  for (const [rule, row] of Object.entries(BRANCH)) {
    const notes = [
      ...(Object.hasOwn(CLEANUP, rule) ? [CLEANUP[rule]] : []),
      ...(decisions.has(rule) ? ["may look further"] : []),
    ];
    lines.push(
      "",
      notes.length ? `${rule} (${notes.join(", ")})` : rule,
      `  FIRST   ${FIRST[rule].join(" ")}`,
      `  FOLLOW  ${FOLLOW[rule].join(" ")}`,
      ...cellLines("BRANCH", row, sequenceText),
      ...cellLines("DECIDE", decisions.get(rule) ?? {}, choiceText),
    );
  }
  return `${lines.map(printable).join("\n")}\n`;
}
