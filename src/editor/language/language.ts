import type { Options } from "../../runtime/api.js";
import { didYouMean, nearestName } from "../../runtime/errors/suggest.js";
import type { Tables } from "../../runtime/format.js";
import { decodeTables, Machine } from "../../runtime/parse/machine.js";
import { type Hooks, PASS_SLOT, ROOT_SLOT } from "../../runtime/parse/steps.js";
import type { Symbols } from "../../runtime/parse/symbols.js";
import { patternsFor } from "../../runtime/run/patterns.js";
import type { Patterns } from "../../runtime/scan/patterns.js";
import { type Recorder, recordingHooks } from "../../runtime/tokenize/recorder.js";
import { ERROR_TOKEN, UNSTOPPABLE } from "../../runtime/tokenize/tokenize.js";
import {
  type Colour,
  colourOfLiteral,
  colourOfName,
  colourOfSkipped,
  colourOfText,
} from "./colours.js";
import { type Mark, markOfPlace, markOfTerminal } from "./marks.js";
import { ruleColours } from "./rule-colours.js";
import { isOverCharacters, type Speller, speller } from "./spelling.js";

/** What the tables tell of a token in its place. */
export interface TokenKind {
  readonly type: string;
  readonly isSkipped: boolean;
  /** The entry of the user's colours that applies. */
  readonly colourKey?: string;
  /** Its default colour, or `text` if that depends on its text. */
  readonly colour?: Colour | "text";
  readonly marks: readonly Mark[];
}

export const ERROR_KIND: TokenKind = { type: ERROR_TOKEN, isSkipped: false, marks: [] };

export interface LanguageOptions
  extends Pick<Options, "start" | "maxTokenLength" | "maxPending" | "maxWork"> {
  readonly patterns?: object;
  /** The names that the user has colours for: `TERMINAL`, `rule` or `rule/TERMINAL`. */
  readonly colourKeys?: readonly string[];
}

/** What a symbol knows of the rules around it. */
interface Surroundings {
  readonly colourKey?: string;
  readonly colour?: Colour;
  readonly mark?: Mark;
}

/** Enough of a token's text to tell its colour. */
export const TELLING_LENGTH = 200;

export function colourOf({ colour, isSkipped }: TokenKind, text: () => string): Colour | undefined {
  if (colour !== "text") return colour;
  if (isSkipped) return colourOfSkipped(text());
  return colourOfText(text());
}

/** A grammar's tables, as an editor reads its language with them. */
export class EditorLanguage {
  readonly machine: Machine;
  readonly patterns: Patterns | undefined;
  readonly options: Options;
  readonly spell: Speller;
  readonly #symbols: Symbols;
  readonly #colourKeys: ReadonlySet<string>;
  readonly #isOverCharacters: boolean;

  constructor(tables: Tables, options: LanguageOptions = {}) {
    const { start, maxTokenLength, maxPending, maxWork, patterns, colourKeys = [] } = options;
    const decoded = decodeTables(tables);
    this.#symbols = decoded.symbols;
    this.#colourKeys = new Set(colourKeys);
    this.#isOverCharacters = isOverCharacters(decoded);
    this.spell = speller(decoded);
    this.patterns = patterns && patternsFor(decoded, patterns);
    this.options = { ...UNSTOPPABLE, start, maxTokenLength, maxPending, maxWork };
    for (const key of colourKeys) this.#checkColourKey(key);
    this.machine = new Machine(tables, this.#hooks());
  }

  #checkColourKey(key: string): void {
    const symbols = this.#symbols;
    if (symbols.numberOf(key) !== undefined) return;
    const [, rule, terminal] = /^([^'"/]+)\/(.+)$/s.exec(key) ?? [];
    for (const name of rule ? [rule, terminal] : [key]) {
      if (symbols.numberOf(name) !== undefined) continue;
      const hint = didYouMean(nearestName(name, symbols.names));
      throw new Error(`The colours name ${JSON.stringify(name)}, which the grammar lacks.${hint}`);
    }
  }

  /** Each symbol's slot is its surroundings, as JSON. */
  #hooks(): Hooks<Recorder<TokenKind>> {
    const symbols = this.#symbols;
    const colourInside = this.#isOverCharacters ? ruleColours(symbols) : undefined;
    const read = (slot: string): Surroundings =>
      slot === ROOT_SLOT || slot === PASS_SLOT || !slot ? {} : JSON.parse(slot);
    return {
      ...recordingHooks((terminal, slot, rule) =>
        slot === PASS_SLOT ? this.#skippedKind(terminal) : this.#kind(terminal, rule, read(slot)),
      ),
      slot: (rule, _alternative, index, inherited) => {
        const name = symbols.names[symbols.owners[rule]];
        const outer = read(inherited);
        const inner: Surroundings = {
          colourKey: this.#colourKeys.has(name) ? name : outer.colourKey,
          // A start rule's name, such as `JSON-text`, is that of a whole document.
          colour: inherited === ROOT_SLOT ? undefined : colourInside?.(rule, outer.colour),
          mark: markOfPlace(symbols, this.spell, rule, index),
        };
        return JSON.stringify(inner);
      },
    };
  }

  #skippedKind(terminal: number): TokenKind {
    const type = this.#symbols.names[terminal];
    const colourKey = this.#colourKeys.has(type) ? type : undefined;
    return { type, isSkipped: true, colourKey, colour: "text", marks: [] };
  }

  #kind(terminal: number, rule: string, around: Surroundings): TokenKind {
    const symbols = this.#symbols;
    const type = symbols.names[terminal];
    const ownKey = [`${rule}/${type}`, type].find((key) => this.#colourKeys.has(key));
    const isText = around.colour === "string" || around.colour === "comment";
    const marks = isText ? [] : [markOfTerminal(symbols, this.spell, terminal), around.mark];
    return {
      type,
      isSkipped: false,
      colourKey: ownKey ?? around.colourKey,
      colour: around.colour ?? this.#defaultColour(terminal),
      marks: marks.filter((mark) => mark !== undefined),
    };
  }

  #defaultColour(terminal: number): TokenKind["colour"] {
    const name = this.#symbols.names[terminal];
    const literal = this.spell(terminal);
    // A colour for each letter or class would change in the middle of every word.
    const isPiece = this.#isOverCharacters && terminal < this.#symbols.terminalCount;
    if (literal !== undefined) {
      return isPiece && /^[\p{L}\p{N}_-]$/u.test(literal) ? undefined : colourOfLiteral(literal);
    }
    const isNamed = /^\p{L}/u.test(name);
    return (isNamed ? colourOfName(name) : undefined) ?? (isPiece ? undefined : "text");
  }
}
