/**
 * Seeded programs for the JavaScript example, as lists of tokens. They follow the layers of the
 * ECMAScript grammar and build no tree: operators are strung together with no regard for their
 * precedence, so only a parser can say how they group.
 */
import type { Random } from "../support/grammars/random.js";

export type Tokens = string[];

const NAMES = "a b c x $ _1 iffy letter of typeofs nullable constructor".split(" ");
const KEYS = [...NAMES, ..."if class null function typeof".split(" ")];
const NUMBERS = "0 1 42 2.5 .5 7. 1e3 6.02E-23".split(" ");
const STRINGS = ['""', '"text"', "'single'", String.raw`'it\'s\n'`, String.raw`"\\ // é"`];
const CONSTANTS = ["true", "false", "null", "this"];
const ASSIGNING = "= = = += -= *= /= ||=".split(" ");
const BINARY = "| ^ & == != === !== < > <= >= instanceof << >> >>> + - + - * / % ** **".split(" ");
const UNARY = "! ~ + - typeof void".split(" ");
const UPDATING = ["++", "--"];
const DEEPEST = 3;

/** Which jumps a statement may make. */
interface Place {
  isInLoop: boolean;
  isInFunction: boolean;
}

class Writer {
  readonly #random: Random;
  #declared = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  items(depth: number, place: Place, least: number): Tokens {
    const count = least + this.#random.below(3);
    return Array.from({ length: count }, () => this.#item(depth, place)).flat();
  }

  #item(depth: number, place: Place): Tokens {
    if (this.#random.oneIn(6)) return [...this.#variables(depth), ";"];
    if (depth > 0 && this.#random.oneIn(10)) return this.#function(depth - 1, true);
    return this.#statement(depth, place);
  }

  #statement(depth: number, place: Place): Tokens {
    const random = this.#random;
    if (depth > 0 && random.oneIn(2)) return this.#compound(depth - 1, place);
    if (place.isInLoop && random.oneIn(5)) return [random.pick(["break", "continue"]), ";"];
    if (place.isInFunction && random.oneIn(3)) {
      return ["return", ...this.#maybe(() => this.#sequence(depth)), ";"];
    }
    if (random.oneIn(15)) return ["throw", ...this.#sequence(depth), ";"];
    if (random.oneIn(15)) return [...this.#maybe(() => [random.pick(STRINGS)]), ";"];
    return [...notBeginning(["{", "function"], this.#sequence(depth)), ";"];
  }

  #compound(depth: number, place: Place): Tokens {
    const sequence = (): Tokens => this.#sequence(depth);
    const branch = (): Tokens => this.#statement(depth, place);
    const loopBody = (): Tokens => this.#statement(depth, { ...place, isInLoop: true });
    switch (this.#random.pick(["block", "block", "if", "if", "while", "for"])) {
      case "block":
        return ["{", ...this.items(depth, place, 0), "}"];
      case "if": {
        const head = ["if", "(", ...sequence(), ")", ...branch()];
        return [...head, ...this.#maybe(() => ["else", ...branch()])];
      }
      case "while":
        return ["while", "(", ...sequence(), ")", ...loopBody()];
      default: {
        const init = this.#random.oneIn(2) ? this.#variables(depth) : this.#maybe(sequence);
        const head = [...init, ";", ...this.#maybe(sequence), ";", ...this.#maybe(sequence)];
        return ["for", "(", ...head, ")", ...loopBody()];
      }
    }
  }

  #variables(depth: number): Tokens {
    const kind = this.#random.pick(["let", "const"]);
    const value = (): Tokens => ["=", ...this.#expression(depth)];
    const declarator = (): Tokens => [
      this.#freshName(),
      ...(kind === "const" ? value() : this.#maybe(value)),
    ];
    return [kind, ...this.#list(1, declarator)];
  }

  #function(depth: number, isNamed: boolean): Tokens {
    const name = isNamed ? [this.#freshName()] : [];
    return ["function", ...name, ...this.#parameters(depth), ...this.#functionBody(depth)];
  }

  #functionBody(depth: number): Tokens {
    return ["{", ...this.items(depth, { isInLoop: false, isInFunction: true }, 0), "}"];
  }

  #parameters(depth: number): Tokens {
    const fallback = (): Tokens => (this.#random.oneIn(4) ? ["=", ...this.#expression(depth)] : []);
    return ["(", ...this.#list(0, () => [this.#freshName(), ...fallback()]), ")"];
  }

  #sequence(depth: number): Tokens {
    const expression = (): Tokens => this.#expression(depth);
    return this.#random.oneIn(8) ? this.#list(2, expression) : expression();
  }

  #expression(depth: number): Tokens {
    const random = this.#random;
    if (depth === 0) return this.#chain(0);
    const inner = (): Tokens => this.#expression(depth - 1);
    if (random.oneIn(7)) return this.#arrow(depth - 1);
    if (random.oneIn(5)) return [...this.#target(depth - 1), random.pick(ASSIGNING), ...inner()];
    if (random.oneIn(6)) return [...this.#chain(depth - 1), "?", ...inner(), ":", ...inner()];
    return this.#chain(depth);
  }

  #arrow(depth: number): Tokens {
    const head = this.#random.oneIn(3) ? [this.#random.pick(NAMES)] : this.#parameters(depth);
    if (this.#random.oneIn(3)) return [...head, "=>", ...this.#functionBody(depth)];
    return [...head, "=>", ...notBeginning(["{"], this.#expression(depth))];
  }

  /** Operands with any binary operators between them. */
  #chain(depth: number): Tokens {
    const random = this.#random;
    const logical = random.oneIn(5) ? ["??"] : ["||", "&&"];
    const count = random.pick([0, 0, 0, 1, 1, 2, 3, 5]);
    const tokens: Tokens = [];
    for (let turn = 0; turn < count; turn++) {
      const operator = random.pick(random.oneIn(5) ? logical : BINARY);
      const operand = operator === "**" ? this.#update(depth) : this.#unary(depth);
      tokens.push(...operand, operator);
    }
    return [...tokens, ...this.#unary(depth)];
  }

  #unary(depth: number): Tokens {
    if (!this.#random.oneIn(6)) return this.#update(depth);
    return [this.#random.pick(UNARY), ...this.#unary(depth)];
  }

  #update(depth: number): Tokens {
    const random = this.#random;
    if (!random.oneIn(10)) return this.#access(depth);
    const operator = random.pick(UPDATING);
    const target = this.#target(depth);
    return random.oneIn(2) ? [operator, ...target] : [...target, operator];
  }

  #target(depth: number): Tokens {
    if (this.#random.oneIn(10)) return ["(", ...this.#target(depth), ")"];
    if (this.#random.oneIn(3)) return [...this.#access(depth), ...this.#member(depth)];
    return [this.#random.pick(NAMES)];
  }

  #access(depth: number): Tokens {
    const tokens = this.#primary(depth);
    while (this.#random.oneIn(5)) {
      if (this.#random.oneIn(2)) tokens.push(...this.#member(depth));
      else tokens.push("(", ...this.#expressions(depth), ")");
    }
    return tokens;
  }

  #member(depth: number): Tokens {
    if (depth > 0 && this.#random.oneIn(3)) return ["[", ...this.#sequence(depth - 1), "]"];
    return [".", this.#random.pick(KEYS)];
  }

  #primary(depth: number): Tokens {
    const random = this.#random;
    if (depth === 0 || !random.oneIn(4)) {
      return [random.pick(random.pick([NAMES, NAMES, NAMES, NUMBERS, STRINGS, CONSTANTS]))];
    }
    if (random.oneIn(3)) return ["(", ...this.#sequence(depth - 1), ")"];
    if (random.oneIn(3)) return ["[", ...this.#expressions(depth), "]"];
    if (random.oneIn(3)) return this.#function(depth - 1, random.oneIn(2));
    if (random.oneIn(3)) return this.#parametersWithNoArrow(depth - 1);
    return ["{", ...this.#list(0, () => this.#property(depth - 1)), "}"];
  }

  #parametersWithNoArrow(depth: number): Tokens {
    const tokens = this.#parameters(depth);
    return tokens.length > 2 ? tokens : ["(", this.#random.pick(NAMES), ")"];
  }

  #property(depth: number): Tokens {
    const random = this.#random;
    if (random.oneIn(4)) return [random.pick(NAMES)];
    const key = random.pick(random.pick([KEYS, KEYS, NUMBERS, STRINGS]));
    return [key, ":", ...this.#expression(depth)];
  }

  #expressions(depth: number): Tokens {
    return depth > 0 ? this.#list(0, () => this.#expression(depth - 1)) : [];
  }

  #list(least: number, makeItem: () => Tokens): Tokens {
    const items = Array.from({ length: least + this.#random.below(3) }, makeItem);
    return items.flatMap((item, index) => (index ? [",", ...item] : item));
  }

  #maybe(make: () => Tokens): Tokens {
    return this.#random.oneIn(2) ? make() : [];
  }

  #freshName(): string {
    return `v${this.#declared++}`;
  }
}

function notBeginning(forbidden: Tokens, expression: Tokens): Tokens {
  return forbidden.includes(expression[0]) ? ["(", ...expression, ")"] : expression;
}

export function randomProgram(random: Random): Tokens {
  const depth = 1 + random.below(DEEPEST);
  return new Writer(random).items(depth, { isInLoop: false, isInFunction: false }, 1);
}
