import { alphabetOf, damaged } from "./inputs.js";
import { definitionOf, type Part, ref } from "./model.js";
import { EXPRESSION, type Fixity, type OperatorTable } from "./operators.js";
import { Random } from "./random.js";

/** Writes operands and operators in turn, with no regard to levels: `none` may reject the text. */
class Writer {
  readonly #table: OperatorTable;
  readonly #random: Random;
  #operatorsLeft = 0;

  constructor(table: OperatorTable, random: Random) {
    this.#table = table;
    this.#random = random;
  }

  sentence(): string {
    this.#operatorsLeft = 2 + this.#random.below(7);
    return this.#write(ref(this.#table.model.start[0]), {});
  }

  /** Nothing if the table has none, or the text is long enough. */
  #operator(fixity: Fixity): string {
    const fitting = this.#table.operations.filter((operation) => operation.fixity === fixity);
    if (!fitting.length || this.#operatorsLeft-- <= 0) return "";
    const { middle, through } = this.#random.pick(fitting);
    return this.#write(middle, through);
  }

  #operand(): string {
    const some = (fixity: Fixity): string => {
      const operator = this.#random.oneIn(3) ? this.#operator(fixity) : "";
      return operator && operator + some(fixity);
    };
    return some("prefix") + this.#write(this.#table.closed, {}) + some("postfix");
  }

  #expression(): string {
    const operand = this.#operand();
    const infix = this.#random.oneIn(5) ? "" : this.#operator("infix");
    return infix ? operand + infix + this.#expression() : operand;
  }

  #write(part: Part, through: Record<string, Part>): string {
    const random = this.#random;
    const inner = (item: Part): string => this.#write(item, through);
    switch (part.op) {
      case "seq":
        return part.items.map(inner).join("");
      case "alt":
        return inner(random.pick(part.items));
      case "label":
      case "named":
        return inner(part.item);
      case "repeat": {
        const length = Math.min(part.max, this.#operatorsLeft > 0 ? 1 + random.below(2) : 0);
        return random.oneIn(6) ? "" : Array.from({ length }, () => inner(part.item)).join("");
      }
      case "ref":
        if (part.name === EXPRESSION) return this.#expression();
        return inner(through[part.name] ?? definitionOf(this.#table.model, part.name).body);
      case "literal":
        return random.oneIn(5) ? `${part.text} ` : part.text;
      case "class":
        return random.pick(random.pick(part.ranges).split("-"));
      default:
        throw new Error(`A table of operators has no ${part.op}.`);
    }
  }
}

/** `count` texts. Every other one is damaged, once or twice. */
export function expressionsFor(table: OperatorTable, count: number): string[] {
  const random = new Random(table.seed);
  const writer = new Writer(table, random);
  const alphabet = [...alphabetOf(table.model), "`"];
  const damage = (text: string): string => damaged(random, text, alphabet);
  return Array.from({ length: count }, (_, index) => {
    const text = writer.sentence();
    if (index % 2 === 0) return text;
    return random.oneIn(3) ? damage(damage(text)) : damage(text);
  });
}
