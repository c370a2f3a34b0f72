import { EOF } from "../format.js";
import type { Run } from "../run/run.js";
import { UNMATCHED } from "../scan/scanner.js";

const LONGEST_QUOTE = 30;
const MOST_LISTED = 12;

function quote(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}

function list(names: string[]): string {
  const shown = names.map((name) => (name === "_eof" ? "end of input" : name));
  const last =
    shown.length > MOST_LISTED + 1 ? `${shown.splice(MOST_LISTED).length} more` : shown.pop();
  return shown.length ? `${shown.join(", ")} or ${last}` : (last ?? "nothing");
}

/** The usable terminal, other than a literal, that the last scan was inside when it stopped. */
export function unfinishedTerminal({ scanner, cursor }: Run): number | undefined {
  if (!scanner.stopRow || scanner.stop === scanner.start) return undefined;
  return scanner.automaton
    .ahead(scanner.stopRow)
    .find((next) => !cursor.machine.symbols.isLiteral(next) && scanner.canUse(next, cursor));
}

/** Records the error that the token just scanned is. */
export function reportUnexpected(run: Run, type: number): void {
  const { scanner, cursor, opening } = run;
  const { symbols } = cursor.machine;
  const { text, base, start, end, stop } = scanner;
  const nameOf = (terminal: number): string =>
    symbols.names[terminal] === "_pass" ? "comment" : symbols.names[terminal];
  const expected = cursor.expected().map((terminal) => symbols.names[terminal]);
  if (expected[0] === "_eof") expected.push(expected.shift() as string);
  const matched = text.slice(start, end);
  const found = type === UNMATCHED ? quote(matched) : symbols.names[type];
  const unfinished = type === UNMATCHED ? unfinishedTerminal(run) : undefined;
  let offset = base + start;
  let cause = `unexpected ${type === EOF ? "end of input" : found}`;
  let hint = "";
  if (opening && (offset === opening.start || offset === opening.end)) {
    offset = opening.start;
    cause = `unterminated ${nameOf(opening.terminal)}`;
  } else if (unfinished) {
    const [next] = text.slice(stop, stop + 2);
    cause =
      next && next !== "\n" && next !== "\r"
        ? `malformed ${nameOf(unfinished)}: ${quote(next)} cannot follow ${quote(text.slice(Math.max(start, stop - LONGEST_QUOTE), stop))}`
        : `unterminated ${nameOf(unfinished)}`;
  } else if (type > EOF && !symbols.isLiteral(type)) {
    cause += ` ${quote(matched)}`;
  }
  if (/^\s/.test(matched) && !symbols.tables.PASS.length) {
    hint = ". The grammar has no @pass, so it skips no whitespace";
  } else if (matched === "\0") {
    hint = ". If this is UTF-16, set the encoding";
  }
  const reason = `${cause} in ${cursor.rule()}; expected ${list(expected)}${hint}`;
  run.errors.push(run.describe(reason, offset, found, expected));
}
