import type { Dfa } from "../../automaton/minimise.js";
import { append } from "../../grammar/graph.js";
import { EOF, type Tables } from "../../runtime/format.js";
import type { Kind } from "../../runtime/resolve/general/kinds.js";
import { indentScanner } from "../../runtime/tokens/indent/scanner.js";
import type { Analysis } from "../analyse.js";
import type { Numbered } from "../numbering.js";
import { singleton } from "../terminal-set.js";
import { LetterRules, type LetterSet, sampleCharacters } from "./letters.js";

interface Tie {
  /** Best first. */
  readonly terminals: readonly number[];
  readonly text: string;
}

/** Stands in an example for the text of an external terminal, which only the program knows. */
export function placeholderFor(name: string): string {
  return `<${name}>`;
}

/** In an example, the tokens of `@indent` are shown by name too. */
function withLayoutAsExternals(tables: Tables, { grammar, terminals }: Numbered): Tables {
  if (!grammar.indent) return tables;
  const layout = [...terminals.keys()].filter((terminal) => terminals[terminal].kind === "layout");
  return {
    ...tables,
    SCANNER: { ...tables.SCANNER, externals: [...tables.SCANNER.externals, ...layout] },
    TOKENS: tables.TOKENS?.filter(({ runtime }) => runtime !== indentScanner),
  };
}

/** Each list of terminals that match one text, with a shortest such text. */
export function tiesOf(dfa: Dfa): Tie[] {
  const samples = sampleCharacters(dfa);
  const ranks = new Map(samples.map(({ characterClass }, rank) => [characterClass, rank]));
  const rankOf = (characterClass: number): number => ranks.get(characterClass) as number;
  const texts = new Map([[0, ""]]);
  const ties = new Map<string, Tie>();
  for (const [state, text] of texts) {
    const { accepts, moves } = dfa.states[state];
    const isNew = text !== "" && accepts.length > 0 && !ties.has(`${accepts}`);
    if (isNew) ties.set(`${accepts}`, { terminals: accepts, text });
    const onward = [...moves].filter(([, next]) => !texts.has(next));
    for (const [characterClass, next] of onward.sort(([a], [b]) => rankOf(a) - rankOf(b))) {
      if (!texts.has(next)) texts.set(next, text + samples[rankOf(characterClass)].character);
    }
  }
  return [...ties.values()];
}

/** A letter is a token, with all the terminals that tie for it. An external one ties with none. */
export class TokenLetters extends LetterRules {
  readonly #ties: Tie[];
  readonly #kinds: Kind[] = [];
  readonly #lettersOf = new Map<number, number[]>();

  constructor(analysis: Analysis, built: Tables) {
    const tables = withLayoutAsExternals(built, analysis.numbered);
    super(analysis, tables);
    const externals = tables.SCANNER.externals.map((terminal) => ({
      terminals: [terminal],
      text: placeholderFor(tables.TERMINALS[terminal]),
    }));
    this.#ties = [{ terminals: [EOF], text: "" }, ...tiesOf(analysis.dfa), ...externals];
    for (const [letter, { terminals }] of this.#ties.entries()) {
      for (const terminal of terminals) append(this.#lettersOf, terminal, letter);
    }
  }

  kindOf(letter: number): Kind {
    const { terminals } = this.#ties[letter];
    this.#kinds[letter] ??= this.kinds.of(terminals.map((terminal) => ({ terminal, length: 1 })));
    return this.#kinds[letter];
  }

  textOf(letter: number): string {
    return this.#ties[letter].text;
  }

  /** With as few rivals as can be, which would bring in other readings. */
  spell(terminal: number): readonly number[] {
    const sizeOf = (letter: number): number => this.#ties[letter].terminals.length;
    const letters = this.#lettersOf.get(terminal) ?? [];
    return [...letters].sort((a, b) => sizeOf(a) - sizeOf(b)).slice(0, 1);
  }

  protected terminalOpening(terminal: number): LetterSet {
    const letters = this.#lettersOf.get(terminal) ?? [];
    return letters.reduce((set, letter) => set | singleton(letter), 0n);
  }
}
