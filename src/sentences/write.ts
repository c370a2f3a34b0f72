import type { Analysis } from "../analysis/analyse.js";
import type { Numbered } from "../analysis/numbering.js";
import type { Tables } from "../runtime/format.js";
import { decodeTables } from "../runtime/parse/machine.js";
import type { Span } from "../runtime/scan/tokens.js";
import { indentedSentence } from "./indent.js";
import { pick, type Random } from "./random.js";
import type { Samples } from "./samples.js";
import { Speller } from "./spell.js";

/** How many characters a token may wander before it heads for its end. */
const TOKEN_DETOUR = 6;

export interface WritingOptions {
  readonly samples: Samples;
  readonly maxTokens: number;
  readonly oneLine: boolean;
}

export interface WrittenToken extends Span {
  readonly terminal: number;
}

export interface Sentence {
  readonly text: string;
  readonly tokens: readonly WrittenToken[];
}

function isSkipped(text: string, tables: Tables): boolean {
  const { automaton } = decodeTables(tables);
  const row = automaton.follow(automaton.start, text);
  return row > 0 && automaton.accepted(row).some((terminal) => tables.PASS.includes(terminal));
}

/** Writes a string of terminals as text: each token, and what `@pass` skips between them. */
export class SentenceWriter {
  readonly #numbered: Numbered;
  readonly #options: WritingOptions;
  readonly #random: Random;
  readonly #looksAhead: boolean;
  readonly #speller: Speller;
  /** By terminal, a whole nested comment, of which the automaton knows only the opening. */
  readonly #comments: ReadonlyMap<number, string>;
  readonly #separator: string;
  /** What goes after a comment. */
  readonly #lineEnd: string;

  constructor(
    { numbered, dfa, comments }: Analysis,
    tables: Tables,
    random: Random,
    options: WritingOptions,
  ) {
    this.#numbered = numbered;
    this.#looksAhead = dfa.vetoes !== undefined;
    this.#options = options;
    this.#random = random;
    this.#speller = new Speller(dfa, random);
    this.#comments = new Map(comments?.terminals.map(({ terminal, sample }) => [terminal, sample]));
    const space = [" ", "\n", "\t"].find((text) => isSkipped(text, tables));
    const [sample] = numbered.pass.flatMap((terminal) => options.samples.get(terminal) ?? []);
    this.#separator = space ?? sample ?? "";
    this.#lineEnd = !options.oneLine && isSkipped("\n", tables) ? "\n" : "";
  }

  /** `tight` has the indices of the terminals that get no separator before them. */
  write(terminals: readonly number[], mayComment: boolean, tight: ReadonlySet<number>): Sentence {
    if (this.#numbered.grammar.indent) {
      const spell = (terminal: number): string => this.#token(terminal);
      const space = this.#separator === "\n" ? "" : this.#separator;
      return indentedSentence(this.#numbered, terminals, spell, space, tight);
    }
    const texts = terminals.map((terminal) => this.#token(terminal));
    const separator = mayComment ? this.#anySeparator() : this.#separator;
    let text = "";
    const tokens = texts.map((token, index) => {
      // A token with lookahead may need the next one right behind it.
      const touches = mayComment && this.#looksAhead && this.#random(2) === 0;
      if (index > 0 && !tight.has(index) && !touches) text += separator;
      const start = text.length;
      text += token;
      return { terminal: terminals[index], start, end: text.length };
    });
    return { text, tokens };
  }

  #token(terminal: number): string {
    const { samples, maxTokens } = this.#options;
    const texts = samples.get(terminal);
    if (texts) return pick(this.#random, texts);
    const comment = this.#comments.get(terminal);
    if (comment) return comment;
    const { kind, expression } = this.#numbered.terminals[terminal];
    if (kind === "literal" && expression && "text" in expression) return expression.text;
    const isWholeSentence = terminal === this.#numbered.start[0];
    return this.#speller.spell(terminal, isWholeSentence ? maxTokens : TOKEN_DETOUR);
  }

  /** Where spaced tokens read as one, as `( )` does in SPARQL, a comment can part them. */
  #anySeparator(): string {
    const defined = this.#numbered.pass.filter((terminal) => !this.#options.samples.has(terminal));
    if (!defined.length || this.#random(2) === 1) return this.#separator;
    const terminal = pick(this.#random, defined);
    const skipped = this.#comments.get(terminal) ?? this.#speller.spell(terminal, TOKEN_DETOUR);
    return this.#separator + skipped + this.#lineEnd;
  }
}
