import { FIELD_ARRAY, FIELD_INHERITED } from "../format.js";
import type { Symbols } from "../parse/symbols.js";
import { fieldOf, type NodeType } from "./places.js";

function isInherited(name: string): boolean {
  return name in Object.prototype;
}

/** Reads `TREE`. A slot is a field's mark followed by its name. */
export class Layout {
  readonly symbols: Symbols;
  readonly #hasInheritedNames: boolean;
  readonly #splitRows: string[][] = [];
  readonly #types: NodeType[] = [];

  constructor(symbols: Symbols) {
    this.symbols = symbols;
    this.#hasInheritedNames = symbols.names.concat(symbols.tables.FIELDS).some(isInherited);
  }

  /** Whether it is a written rule or named alternative, and no union. */
  makesNode(rule: number): boolean {
    return this.symbols.owners[rule] === rule && this.#row(rule)[0] !== FIELD_INHERITED;
  }

  /** A row is one sequence or a choice of single symbols, so one of the two indexes is 0. */
  slotOf(rule: number, alternative: number, index: number): string {
    const { symbols } = this;
    this.#splitRows[rule] ??= this.#row(rule).split(" ");
    const word = this.#splitRows[rule][alternative + index] ?? "";
    if (!word || word === FIELD_INHERITED) return word;
    const [mark, number] = [word[0], word.slice(1)];
    const symbol = symbols.alternatives(rule)[alternative][index];
    return mark + (number ? symbols.tables.FIELDS[Number(number)] : symbols.names[symbol]);
  }

  /** The slots of a written rule and of the rules generated from it, in rows that hold `mark`. */
  slotsOf(rule: number, mark: string): string[] {
    const { symbols } = this;
    const slots = new Set<string>();
    for (let part = rule; symbols.owners[part] === rule; part++) {
      if (!this.#row(part).includes(mark)) continue;
      symbols.alternatives(part).forEach((body, alternative) => {
        for (const index of body.keys()) slots.add(this.slotOf(part, alternative, index));
      });
    }
    return [...slots];
  }

  typeOf(rule: number): NodeType {
    this.#types[rule] ??= this.#readType(rule);
    return this.#types[rule];
  }

  #row(rule: number): string {
    return this.symbols.tables.TREE[rule - this.symbols.terminalCount];
  }

  #readType(rule: number): NodeType {
    const slots = this.slotsOf(rule, this.#hasInheritedNames ? "" : FIELD_ARRAY);
    return {
      name: this.symbols.names[rule],
      arrays: slots.filter((slot) => slot[0] === FIELD_ARRAY).map(fieldOf),
      isBare: slots.some((slot) => isInherited(slot.slice(1))),
    };
  }
}
