/** The ordinary rules as plain productions over terminals. */
import {
  alt,
  alternativesOf,
  childrenOf,
  definitionOf,
  levelOf,
  type Model,
  named,
  type Part,
  type Repeat,
  ref,
  seq,
} from "../grammars/model.js";
import { isLoneSymbol } from "./derivation.js";
import { type Terminal, Terminals } from "./terminals.js";

export interface Nonterminal {
  /** The written rule that this is, or is a part of. */
  rule: string;
  /**
   * A `turn` is one step of an `@left` rule, and `lone` an alternative of one symbol. A `group`
   * leaves no trace in a derivation.
   */
  role: "rule" | "turn" | "label" | "named" | "lone" | "group";
  /** Or the name of the alternative. */
  label?: string;
  isGreedy: boolean;
  /** It is an option or a repetition, whose first production begins with a turn. */
  takesTurns?: boolean;
  productions: GrammarSymbol[][];
}

export type GrammarSymbol = Terminal | Nonterminal;

export function isTerminal(symbol: GrammarSymbol): symbol is Terminal {
  return "kind" in symbol;
}

export class Productions {
  readonly model: Model;
  readonly terminals: Terminals;
  /** All that the start rules reach. */
  readonly nonterminals: Nonterminal[] = [];
  readonly rules = new Map<string, Nonterminal>();
  readonly starts = new Map<string, GrammarSymbol>();
  /** The symbols that derive some text. */
  readonly productive: Set<GrammarSymbol>;
  /** Copies of the parts that are a whole alternative of one symbol. */
  readonly #lone = new Set<Part>();

  constructor(model: Model) {
    this.model = model;
    this.terminals = new Terminals(model);
    for (const name of model.start) this.starts.set(name, this.#lower(ref(name), name));
    this.productive = this.#findProductive();
  }

  #findProductive(): Set<GrammarSymbol> {
    const { terminals } = this;
    const productive = new Set<GrammarSymbol>(
      terminals.competing.filter((terminal) => terminals.isProductive(terminal)),
    );
    for (let before = -1; before < productive.size; ) {
      before = productive.size;
      for (const nonterminal of this.nonterminals) {
        const canEnd = nonterminal.productions.some((symbols) =>
          symbols.every((symbol) => productive.has(symbol)),
        );
        if (canEnd) productive.add(nonterminal);
      }
    }
    return productive;
  }

  #add(rule: string, productions: GrammarSymbol[][], role: Nonterminal["role"]): Nonterminal {
    const nonterminal = { rule, role, productions, isGreedy: this.model.greedy.includes(rule) };
    this.nonterminals.push(nonterminal);
    return nonterminal;
  }

  /** `operand` stands for the rule itself where that ends the part. */
  #lower(part: Part, rule: string, operand?: GrammarSymbol): GrammarSymbol {
    const sequence = (item: Part): GrammarSymbol[] => this.#sequence(item, rule, operand);
    if (this.#lone.has(part)) return this.#add(rule, [sequence({ ...part })], "lone");
    switch (part.op) {
      case "seq":
        return this.#add(rule, [sequence(part)], "group");
      case "alt":
        return this.#add(rule, part.items.map(sequence), "group");
      case "repeat":
        return this.#repeat(
          this.#lower(part.item, rule, part.max === 1 ? operand : undefined),
          part,
          rule,
        );
      case "label": {
        const labelled = this.#add(rule, [sequence(part.item)], "label");
        labelled.label = part.label;
        return labelled;
      }
      case "named":
        return Object.assign(this.#add(rule, [sequence(part.item)], "named"), { label: part.name });
      case "ref":
        if (operand && part.name === rule) return operand;
        return this.terminals.of(part) ?? this.#rule(part.name);
      default:
        return this.terminals.of(part) as Terminal;
    }
  }

  #sequence(part: Part, rule: string, operand?: GrammarSymbol): GrammarSymbol[] {
    if (part.op !== "seq") return [this.#lower(part, rule, operand)];
    return part.items.flatMap((item, index) =>
      this.#sequence(item, rule, index === part.items.length - 1 ? operand : undefined),
    );
  }

  #repeat(item: GrammarSymbol, { min, max }: Pick<Repeat, "min" | "max">, rule: string) {
    const required: GrammarSymbol[] = Array(min).fill(item);
    let rest: GrammarSymbol[] = [];
    if (max === Infinity) {
      const loop = this.#turnOrNothing(rule, [item]);
      loop.productions[0].push(loop);
      rest = [loop];
    } else {
      for (let count = min; count < max; count++)
        rest = [this.#turnOrNothing(rule, [item, ...rest])];
    }
    return min === 0 && rest.length ? rest[0] : this.#add(rule, [[...required, ...rest]], "group");
  }

  #turnOrNothing(rule: string, symbols: GrammarSymbol[]): Nonterminal {
    return Object.assign(this.#add(rule, [symbols, []], "group"), { takesTurns: true });
  }

  #markLone(body: Part): Part {
    if (body.op === "alt" || (body.op === "seq" && body.items.length === 1))
      return { ...body, items: body.items.map((item) => this.#markLone(item)) };
    if (!isLoneSymbol(body)) return body;
    const copy = { ...body };
    this.#lone.add(copy);
    return copy;
  }

  #rule(name: string): Nonterminal {
    const known = this.rules.get(name);
    if (known) return known;
    const rule = this.#add(name, [], "rule");
    this.rules.set(name, rule);
    const body = this.#markLone(definitionOf(this.model, name).body);
    const isLoop = this.model.left.includes(name);
    const hasLevels = alternativesOf(body).some((part) => levelOf(this.model, part));
    if (hasLevels) rule.productions = [this.#levels(name, body)];
    else rule.productions = [isLoop ? this.#loop(name, body) : [this.#lower(body, name)]];
    return rule;
  }

  /** Infix operators, one a level, as the textbooks write them: `sum ::= product ('+' product)*`. */
  #levels(rule: string, body: Part): GrammarSymbol[] {
    const { model } = this;
    const alternatives = alternativesOf(body);
    const closed = alternatives.filter((part) => !levelOf(model, part));
    let symbols = [this.#lower(alt(...closed), rule)];
    for (const level of model.precedence?.toReversed() ?? []) {
      const infix = alternatives.find((part) => levelOf(model, part) === level) as Part;
      const tail = seq(...childrenOf(infix.op === "named" ? infix.item : infix).slice(1));
      const written = infix.op === "named" ? named(infix.name, tail) : tail;
      const operand = this.#add(rule, [symbols], "rule");
      const turn = this.#add(rule, [this.#sequence(written, rule, operand)], "turn");
      const max = level.associativity === "left" ? Infinity : 1;
      symbols = [...symbols, this.#repeat(turn, { min: 0, max }, rule)];
      if (level.associativity === "right") operand.productions = [symbols];
    }
    return symbols;
  }

  /**
   * `e ::= e turn | base` is `base turn*`. If a turn ends with `e`, then an `e` that ends an
   * alternative is a base with only the other turns, the postfix ones.
   */
  #loop(name: string, body: Part): GrammarSymbol[] {
    const isSelf = (part?: Part): boolean => part?.op === "ref" && part.name === name;
    const bases: Part[] = [];
    const tails: Part[][] = [];
    for (const part of body.op === "alt" ? body.items : [body]) {
      const content = part.op === "named" ? part.item : part;
      if (content.op === "seq" && isSelf(content.items[0])) {
        const tail = content.items.slice(1);
        tails.push(part.op === "named" ? [named(part.name, seq(...tail))] : tail);
      } else bases.push(part);
    }
    if (!tails.length) return [this.#lower(body, name)];
    const endsWithSelf = (part?: Part): boolean => {
      if (part?.op === "seq") return endsWithSelf(part.items.at(-1));
      if (part?.op === "alt") return part.items.some(endsWithSelf);
      if (part?.op === "named") return endsWithSelf(part.item);
      const isOnce = part?.op === "label" || (part?.op === "repeat" && part.max === 1);
      return isOnce ? endsWithSelf(part.item) : isSelf(part);
    };
    const hasInfix = tails.some((tail) => endsWithSelf(tail.at(-1)));
    const operand = hasInfix ? this.#add(name, [], "rule") : undefined;
    const base = this.#lower(alt(...bases), name, operand);
    const loopOver = (some: Part[][]): GrammarSymbol => {
      const turns = some.map((tail) => this.#sequence(seq(...tail), name, operand));
      return this.#repeat(this.#add(name, turns, "turn"), { min: 0, max: Infinity }, name);
    };
    const postfixes = tails
      .flatMap((tail) =>
        tail.length === 1 && tail[0].op === "alt" ? tail[0].items.map((item) => [item]) : [tail],
      )
      .filter((tail) => !endsWithSelf(tail.at(-1)));
    if (operand) operand.productions = [postfixes.length ? [base, loopOver(postfixes)] : [base]];
    return [base, loopOver(tails)];
  }
}
