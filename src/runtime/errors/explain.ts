import { EOF } from "../format.js";
import type { Outlook } from "../parse/cursor.js";
import type { Decoded } from "../parse/machine.js";
import {
  canUse,
  type Expectation,
  isBarred,
  isLiteral,
  type Lexeme,
  type Span,
  type TextWindow,
} from "../scan/tokens.js";
import { printable } from "./excerpt.js";
import type { Cause } from "./log.js";

const LONGEST_QUOTE = 30;
const MOST_LISTED = 12;
/** As a literal, its Unicode properties would be looked up at each load, which takes half a millisecond. */
const LETTER_OR_DIGIT = "[\\p{L}\\p{N}]";

/** A token that also opens a longer one which never ends, as `""` opens `"""…`. */
export interface Opening extends Span {
  readonly terminal: number;
}

/** Where an error is found. */
export interface Scene {
  readonly window: TextWindow;
  readonly machine: Decoded;
  readonly outlook: Outlook;
}

function quote(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}

function isCut(names: string[]): boolean {
  return names.length > MOST_LISTED + 1;
}

function list(names: string[]): string {
  const shown = names.map((name) => (name === "_eof" ? "end of input" : name));
  const last = isCut(names) ? `${shown.splice(MOST_LISTED).length} more` : shown.pop();
  return shown.length ? `${shown.join(", ")} or ${last}` : (last ?? "nothing");
}

/** The usable terminal, other than a literal, that the scanner was inside when it stopped. */
function unfinishedTerminal(
  { automaton }: Decoded,
  wanted: Expectation,
  lexeme: Lexeme,
): number | undefined {
  if (!lexeme.stopRow || lexeme.stop === lexeme.start) return undefined;
  const { tables } = automaton;
  // A reserved word is a whole word, and no unfinished name.
  if (tables.TOKENS && isLiteral(tables, automaton.accepted(lexeme.stopRow)[0])) return undefined;
  return automaton
    .ahead(lexeme.stopRow)
    .find((terminal) => !isLiteral(tables, terminal) && canUse(tables, terminal, wanted));
}

export function openingOf(
  window: TextWindow,
  machine: Decoded,
  wanted: Expectation,
  lexeme: Lexeme,
): Opening | undefined {
  const { start, end, stop } = lexeme;
  const isDelimiter = stop === window.end && !/\w/.test(window.slice(start, end));
  const terminal = isDelimiter && unfinishedTerminal(machine, wanted, lexeme);
  return terminal ? { start, end, terminal } : undefined;
}

/** What is wrong with the text itself. */
function describeText(
  { window, machine, outlook }: Scene,
  lexeme: Lexeme,
  opening: Opening | undefined,
): Cause {
  const { names, tables } = machine.symbols;
  const { start, end, stop } = lexeme;
  if (lexeme.cause) return { ...lexeme.cause, offset: start } as Cause;
  const [terminal] = lexeme.terminals;
  const nameOf = (symbol: number): string =>
    names[symbol] === "_pass" ? "comment" : names[symbol];
  const unterminated = (symbol: number, offset: number): Cause => ({
    code: "unterminated",
    reason: `unterminated ${nameOf(symbol)}`,
    offset,
  });
  if (opening && (start === opening.start || start === opening.end)) {
    return unterminated(opening.terminal, opening.start);
  }
  const unfinished = terminal === undefined && unfinishedTerminal(machine, outlook, lexeme);
  if (unfinished) {
    const [next] = window.slice(stop, stop + 2);
    if (!next || next === "\n" || next === "\r") return unterminated(unfinished, start);
    const before = window.slice(Math.max(start, stop - LONGEST_QUOTE), stop);
    const reason = `malformed ${nameOf(unfinished)}: ${quote(next)} cannot follow ${quote(before)}`;
    return { code: "malformed", reason, offset: start };
  }
  const text = quote(window.slice(start, end));
  let found = `${names[terminal]} ${text}`;
  if (terminal === undefined) found = text;
  else if (terminal === EOF) found = "end of input";
  else if (isLiteral(tables, terminal) || start === end) found = names[terminal];
  return { code: "unexpected", reason: `unexpected ${found}`, offset: start };
}

/** An acceptable literal that the text begins with, where a mark such as `>>` was taken whole. */
function shorterLiteral({ machine, outlook }: Scene, text: string): string | undefined {
  const { automaton, symbols } = machine;
  if (new RegExp(LETTER_OR_DIGIT, "u").test(text)) return undefined;
  for (let length = Math.min(text.length - 1, LONGEST_QUOTE); length > 0; length--) {
    const row = automaton.follow(automaton.start, text.slice(0, length));
    const fitting = (row ? automaton.accepted(row) : []).find(
      (terminal) => isLiteral(symbols.tables, terminal) && outlook.accepts(terminal),
    );
    if (fitting) return symbols.names[fitting];
  }
  return undefined;
}

function hintFor(scene: Scene, { start, end, terminals, value }: Lexeme): string {
  const { window, machine } = scene;
  const text = window.slice(start, end);
  const isScanned = terminals.length > 0 && value === undefined;
  const shorter = isScanned && shorterLiteral(scene, text);
  if (shorter) {
    return `. The shorter ${shorter} would fit: put a space behind it, or add @contextual to the grammar`;
  }
  const { PASS, SCANNER } = machine.symbols.tables;
  // A grammar over characters spells out its whitespace. Tables show it only as contextual.
  if (/^\s/.test(text) && !PASS.length && !SCANNER.contextual) {
    return ". The grammar has no @pass, so it skips no whitespace";
  }
  return text === "\0" ? ". If this is UTF-16, set the encoding" : "";
}

/** What could stand in a lexeme's place. */
export function expectedNames(outlook: Outlook, lexeme: Lexeme, names: string[]): string[] {
  const terminals = outlook.expected().filter((terminal) => !isBarred(lexeme, terminal));
  return terminals.map((terminal) => names[terminal]);
}

/** The error that a lexeme is, which no parse accepts. */
export function explainUnexpected(
  scene: Scene,
  lexeme: Lexeme,
  opening: Opening | undefined,
): Cause {
  const { outlook, window } = scene;
  const { symbols } = scene.machine;
  const { names } = symbols;
  const expected = expectedNames(outlook, lexeme, names);
  if (expected[0] === "_eof") expected.push(expected.shift() as string);
  const found = names[lexeme.terminals[0]] ?? quote(window.slice(lexeme.start, lexeme.end));
  const cause = describeText(scene, lexeme, opening);
  const { symbol, owner } = outlook.required();
  // A list that is cut begins with what the open rule needs to go on, such as its closing bracket.
  const needed = symbols.first(symbol).map((terminal) => names[terminal]);
  const listed = isCut(expected) ? [...new Set([...needed, ...expected])] : expected;
  const reason = `${cause.reason} in ${names[owner]}; expected ${list(listed)}`;
  return {
    ...cause,
    reason: printable(reason + hintFor(scene, lexeme)),
    found,
    expected,
    rule: names[owner],
  };
}

export function explainTooLong({ start, end }: Lexeme, maxTokenLength: number): Cause {
  const reason =
    end === Infinity
      ? "a token is too long for its RegExp; define it in the grammar"
      : `a token is longer than ${maxTokenLength} characters; close it, or raise maxTokenLength`;
  return { code: "max-token-length", reason, offset: start };
}
