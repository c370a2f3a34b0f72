import { EOF } from "../format.js";
import type { Automaton } from "./automaton.js";
import {
  isLiteral,
  Lexeme,
  type ScanLimits,
  type Shortage,
  shortage,
  type TextWindow,
  type TokenSource,
} from "./tokens.js";

export interface LexerToken {
  type?: string | undefined;
  value?: unknown;
  /** By default the value, as a string. */
  text?: string | undefined;
  /** In the text of the last `reset`. By default the token is looked for behind the one before. */
  offset?: number | undefined;
}

/** A lexer of moo, or any other with nearley's interface. */
export interface Lexer {
  reset(text: string, saved?: never): unknown;
  /** Gives nothing at the end, and throws at text that it cannot read. */
  next(): LexerToken | undefined | null;
  /** The state between two tokens. Streams and recovery pass it to `reset`, with the rest of the text. */
  save?(): unknown;
}

/** A place from which the lexer can go on. */
interface Checkpoint {
  readonly offset: number;
  readonly saved?: unknown;
}

interface Lexed {
  readonly lexeme: Lexeme;
  /** The lexer's state behind it, where that may be needed. */
  readonly saved?: unknown;
  /** The lexer failed here, and has to be reset. */
  readonly isMiss?: boolean;
}

/** How the name of a class, a hex character or a difference begins. */
const UNNAMED = /^[[#(]/;

/** For each lexer, what the parse that is in the middle of using it must do before another may. */
const handOvers = new WeakMap<Lexer, () => void>();

/** Takes tokens from the consumer's lexer. A token is the literal with its text, or else its type. */
export class LexerScanner implements TokenSource {
  readonly ignoresExpectation = true;
  readonly #lexer: Lexer;
  readonly #automaton: Automaton;
  readonly #window: TextWindow;
  readonly #limits: ScanLimits;
  #checkpoint: Checkpoint = { offset: 0 };
  /** The text of some token that the lexer has given. */
  #sample = "";
  /** The lexemes from the checkpoint on, once all text has come. */
  #rest: Generator<Lexeme> | IterableIterator<Lexeme> | undefined;

  constructor(automaton: Automaton, window: TextWindow, limits: ScanLimits, lexer: Lexer) {
    this.#lexer = lexer;
    this.#automaton = automaton;
    this.#window = window;
    this.#limits = limits;
  }

  plainEnd(): number {
    return 0;
  }

  read(): Lexeme | Shortage {
    if (!this.#rest) {
      handOvers.get(this.#lexer)?.();
      handOvers.delete(this.#lexer);
      if (!this.#window.isFinal) return this.#readSettled();
      const rest = this.#readRest();
      this.#rest = rest;
      handOvers.set(this.#lexer, () => {
        const remaining = [...rest];
        this.#rest = remaining.values();
      });
    }
    return this.#rest.next().value ?? new Lexeme(this.#window.end, this.#window.end, [EOF]);
  }

  *#readRest(): Generator<Lexeme> {
    const { lookahead } = this.#limits;
    let from = this.#checkpoint;
    let batch: Iterable<Lexed> = this.#lex(from);
    for (;;) {
      let last: Lexed | undefined;
      for (last of batch) yield last.lexeme;
      if (!last?.isMiss) return;
      // A miss costs moo a pass over all that it was given, so dense damage is read in short pieces.
      from = { offset: last.lexeme.end, saved: last.saved };
      const near = [...this.#lex(from, from.offset + 2 * lookahead)];
      const isDense = near.some(
        ({ isMiss, lexeme }) => isMiss && lexeme.start < from.offset + lookahead,
      );
      batch = isDense ? near : this.#lex(from);
    }
  }

  /** The linked lexemes that no further text can change, if the lexer can go on behind them. */
  #readSettled(): Lexeme | Shortage {
    const { lookahead, maxTokenLength } = this.#limits;
    const { offset } = this.#checkpoint;
    const { end } = this.#window;
    const all = [...this.#lex(this.#checkpoint)];
    const settled = all.filter(({ lexeme, isMiss }) => !isMiss && lexeme.end <= end - lookahead);
    const last = settled.at(-1);
    if (last && this.#lexer.save) {
      const checkpoint = { offset: last.lexeme.end, saved: last.saved };
      // A lexer that reads ahead repeats or loses tokens when it goes on from a saved state.
      const outline = (list: Lexed[]): string =>
        list.map(({ lexeme }) => `${lexeme.end} ${lexeme.terminals}`).join();
      if (outline([...this.#lex(checkpoint)]) === outline(all.slice(settled.length))) {
        this.#checkpoint = checkpoint;
        settled.forEach(({ lexeme }, index) => {
          lexeme.next = settled[index + 1]?.lexeme;
        });
        return settled[0].lexeme;
      }
    }
    const held = end - offset;
    if (held > maxTokenLength) return Object.assign(new Lexeme(offset), { isTooLong: true });
    // Doubling keeps the retries on a long token, or with a lexer that cannot go on, linear in all.
    const [first] = all;
    const doubles = last || !first || first.isMiss || first.lexeme.end - offset > lookahead;
    return shortage(offset, doubles ? end + held : first.lexeme.end + lookahead);
  }

  /** The tokens from a checkpoint to `end`, or to the first miss. */
  *#lex({ offset, saved }: Checkpoint, end = Infinity): Generator<Lexed> {
    const lexer = this.#lexer;
    const window = this.#window;
    const text = window.slice(offset, end);
    let position = 0;
    lexer.reset(text, saved as never);
    for (;;) {
      let token: LexerToken | undefined | null;
      try {
        token = lexer.next();
      } catch (thrown) {
        // These are faults of the lexer's own code, and say nothing of the text.
        if (thrown instanceof TypeError || thrown instanceof ReferenceError) throw thrown;
        yield this.#miss(offset + position);
        return;
      }
      if (!token) {
        const unread = text.slice(position).trimStart();
        if (unread && this.#stopsAt(unread)) {
          const start = offset + text.length - unread.length;
          yield { lexeme: new Lexeme(start, window.afterCharacter(start)), isMiss: true };
        }
        return;
      }
      const matched = token.text ?? `${token.value ?? ""}`;
      const nearby = (): string =>
        text.slice(position, position + matched.length + this.#limits.lookahead);
      const found = token.offset ?? position + nearby().indexOf(matched);
      // A token that is not in the text, as its value may not be, is given no width.
      const isInText = found >= position && text.startsWith(matched, found);
      const start = Math.min(Math.max(found, position), text.length);
      position = isInText ? start + matched.length : start;
      if (isInText && matched.trim()) this.#sample = matched;
      const isNamedOnly = !isInText && token.text === undefined && !!token.type;
      const terminals = this.#terminalsOf(token.type, isNamedOnly ? "" : matched);
      if (!terminals.length && position === text.length && this.#isErrorToken(matched)) {
        yield this.#miss(offset + start);
        return;
      }
      const lexeme = new Lexeme(offset + start, offset + position, terminals);
      lexeme.value = token.value ?? matched;
      yield { lexeme, saved: window.isFinal ? undefined : lexer.save?.() };
    }
  }

  #terminalsOf(type: string | undefined, text: string): number[] {
    const automaton = this.#automaton;
    const { tables } = automaton;
    const row = text ? automaton.follow(automaton.start, text) : 0;
    const byText = row ? automaton.accepted(row) : [];
    const literals = byText.filter((terminal) => isLiteral(tables, terminal));
    const named = tables.TERMINALS.indexOf(type as string, tables.SCANNER.literals + 1);
    if (named > EOF) return [...literals, named];
    // What has no name in the grammar has no type to go by, and some lexers give none.
    const goesByText = (terminal: number): boolean =>
      !type || UNNAMED.test(tables.TERMINALS[terminal]) || tables.PASS.includes(terminal);
    return byText.filter((terminal) => literals.includes(terminal) || goesByText(terminal));
  }

  /** One damaged character, behind any spaces and line comments that the lexer drops by itself. */
  #miss(from: number): Lexed {
    const window = this.#window;
    const saved = this.#lexer.save?.();
    let start = from;
    for (;;) {
      const [piece] = /^\s+|.*/.exec(window.slice(start, start + this.#limits.lookahead)) ?? [""];
      if (!piece || this.#tokensOf(piece, saved)?.length !== 0) break;
      start += piece.length;
    }
    const end = Math.min(window.end, window.afterCharacter(start));
    return { lexeme: new Lexeme(start, end), saved, isMiss: start < end };
  }

  /** Whether the lexer has given up at some text, and not dropped it: then it reads nothing behind it. */
  #stopsAt(text: string): boolean {
    return !!this.#sample && this.#tokensOf(`${text}\n${this.#sample}`, undefined)?.length === 0;
  }

  /** moo's error token holds all the rest of the input, whatever that is. */
  #isErrorToken(text: string): boolean {
    const longer = `${text}\n\0`;
    return this.#tokensOf(longer, this.#lexer.save?.())?.[0]?.text === longer;
  }

  /** Nothing if the lexer fails. It is left at an end, in the saved state. */
  #tokensOf(text: string, saved: unknown): LexerToken[] | undefined {
    const lexer = this.#lexer;
    const tokens: LexerToken[] = [];
    try {
      lexer.reset(text, saved as never);
      for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
      return tokens;
    } catch {
      return undefined;
    } finally {
      lexer.reset("", saved as never);
    }
  }
}
