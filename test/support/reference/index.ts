/**
 * Slow, plain definitions to compare the product with, written from the manual. They work on the
 * generator's model, and import nothing from the product.
 */
import type { Model } from "../grammars/model.js";
import { derivationOf, type Node, type Token } from "./derivation.js";
import { Earley, type Item, Prefix } from "./earley.js";
import { Productions } from "./productions.js";
import type { Terminal } from "./terminals.js";
import { type Textbook, textbook } from "./textbook.js";

export interface Outcome {
  /** There if the text is accepted. */
  derivation?: Node | Token;
  /** Where the parse stopped: at the error, or else at the end. */
  offset: number;
  /** What could have come there, sorted. */
  expected: string[];
  tokens: Token[];
  skipped: Token[];
}

export class Reference {
  readonly model: Model;
  readonly #grammar: Productions;
  readonly #earley: Earley;
  readonly #beginnings: Map<string, Prefix>;
  #textbook?: Textbook;

  constructor(model: Model) {
    this.model = model;
    this.#grammar = new Productions(model);
    this.#earley = new Earley(this.#grammar);
    this.#beginnings = new Map(model.start.map((name) => [name, this.#earley.begin(name)]));
  }

  textbook(): Textbook {
    this.#textbook ??= textbook(this.#grammar);
    return this.#textbook;
  }

  /** Parses with the documented scanning, whether or not the grammar is LL(1). */
  parse(text: string, start = this.model.start[0]): Outcome {
    const tokens: Token[] = [];
    const skipped: Token[] = [];
    let prefix = this.#beginning(start);
    let offset = 0;
    for (let token = this.#scan(text, 0, prefix); token; token = this.#scan(text, offset, prefix)) {
      if (prefix.expected.includes(token.terminal)) {
        tokens.push(token);
        prefix = prefix.after(token.terminal);
      } else skipped.push(token);
      offset = token.end;
    }
    const { whole } = prefix;
    const expected = [...prefix.expected.map(({ name }) => name), ...(whole ? ["_eof"] : [])];
    const derivation = whole && offset === text.length ? derivationOf(whole, tokens) : undefined;
    return { derivation, offset, expected: expected.sort(), tokens, skipped };
  }

  /** The language apart from scanning: each sentence of up to `longest` terminals, as their names. */
  sentences(longest: number): string[][] {
    return this.#walk(longest).flatMap(({ names, prefix }) => (prefix.whole ? [names] : []));
  }

  /** Each beginning of a sentence, of up to `longest` terminals. */
  prefixes(longest: number): string[][] {
    return this.#walk(longest).map(({ names }) => names);
  }

  /** The language apart from scanning: whether any way of cutting `text` into tokens is a sentence. */
  derives(text: string, start = this.model.start[0]): boolean {
    const kernels: Item[][] = Array.from({ length: text.length + 1 }, () => []);
    kernels[0] = this.#beginning(start).kernel;
    for (let offset = 0; offset < text.length; offset++) {
      if (!kernels[offset].length) continue;
      const prefix = new Prefix(this.#earley, [...new Set(kernels[offset])]);
      for (const terminal of this.#grammar.terminals.pass)
        for (const end of this.#ends(terminal, text, offset)) kernels[end].push(...prefix.kernel);
      for (const terminal of prefix.expected)
        for (const end of this.#ends(terminal, text, offset))
          kernels[end].push(...prefix.after(terminal).kernel);
    }
    return new Prefix(this.#earley, kernels[text.length]).whole !== undefined;
  }

  #beginning(start: string): Prefix {
    return this.#beginnings.get(start) as Prefix;
  }

  #walk(longest: number): { names: string[]; prefix: Prefix }[] {
    const found = [{ names: [] as string[], prefix: this.#beginning(this.model.start[0]) }];
    for (const { names, prefix } of found)
      for (const terminal of names.length < longest ? prefix.expected : [])
        found.push({ names: [...names, terminal.name], prefix: prefix.after(terminal) });
    return found;
  }

  #ends(terminal: Terminal, text: string, start: number): number[] {
    return this.#grammar.terminals.endsOf(terminal, text, start).filter((end) => end > start);
  }

  /** The longest match, if the parser can take or skip it. */
  #scan(text: string, start: number, { expected }: Prefix): Token | undefined {
    const { competing, pass } = this.#grammar.terminals;
    const isUsable = (terminal: Terminal): boolean =>
      expected.includes(terminal) || pass.includes(terminal);
    const matches = competing
      .filter((terminal) => !this.model.isContextual || isUsable(terminal))
      .flatMap((terminal) =>
        this.#ends(terminal, text, start).map((end) => ({ terminal, start, end })),
      );
    const furthest = Math.max(...matches.map(({ end }) => end));
    const tied = matches.filter(({ end }) => end === furthest);
    return (
      tied.find(({ terminal }) => expected.includes(terminal)) ??
      tied.find(({ terminal }) => pass.includes(terminal))
    );
  }
}
