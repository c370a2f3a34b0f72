/**
 * The meaning of `@precedence`: precedence climbing that decides as Yacc does, by the operator that
 * waits and the one that comes. It backtracks, so it also takes operators that begin alike.
 */
import { definitionOf, type Part, ref } from "../grammars/model.js";
import { EXPRESSION, type Operation, type OperatorTable } from "../grammars/operators.js";
import { type Child, isLoneSymbol, type Node, namedNode, type Token } from "./derivation.js";

export interface Climbed {
  /** Every parse of the text. */
  derivations: Node[];
  /** The furthest place that any parse reaches, and what could have come there, sorted. */
  offset: number;
  expected: string[];
}

interface Match {
  children: Child[];
  end: number;
}

interface Operand {
  node: Node;
  end: number;
  /** The operations that end with it, and would have had to give way to what comes next. */
  ended: Operation[];
}

class Climber {
  offset = 0;
  expected = new Set<string>();
  readonly #table: OperatorTable;
  readonly #text: string;

  constructor(table: OperatorTable, text: string) {
    this.#table = table;
    this.#text = text;
  }

  *wholeParses(): Generator<Node> {
    for (const { children, end } of this.#match(ref(this.#table.model.start[0]), 0, {}))
      if (this.#expect("_eof", end) === this.#text.length) yield children[0].value as Node;
  }

  /** Notes that `name` could come behind `from`, and gives the offset at which it would begin. */
  #expect(name: string, from: number): number {
    let start = from;
    while (this.#text[start] === " ") start++;
    if (start > this.offset) [this.offset, this.expected] = [start, new Set()];
    if (start === this.offset) this.expected.add(name);
    return start;
  }

  *#token(name: string, body: Part, from: number): Generator<Match> {
    const start = this.#expect(name, from);
    const text = body.op === "literal" ? body.text : this.#text[start];
    const isInClass = (range: string): boolean => range[0] <= text && text <= range[2];
    const isThere =
      body.op === "class" ? body.ranges.some(isInClass) : this.#text.startsWith(text, start);
    if (!isThere) return;
    const terminal = { name, kind: name[0] === "'" ? "literal" : "defined", words: [] };
    const token = { terminal, start, end: start + text.length } as Token;
    yield { children: [{ value: token }], end: token.end };
  }

  *#sequence(items: Part[], from: number, through: Operation["through"]): Generator<Match> {
    if (!items.length) return yield { children: [], end: from };
    for (const first of this.#match(items[0], from, through))
      for (const rest of this.#sequence(items.slice(1), first.end, through))
        yield { children: [...first.children, ...rest.children], end: rest.end };
  }

  *#match(part: Part, from: number, through: Operation["through"]): Generator<Match> {
    switch (part.op) {
      case "literal":
        return yield* this.#token(`'${part.text}'`, part, from);
      case "seq":
        return yield* this.#sequence(part.items, from, through);
      case "alt":
        for (const item of part.items) yield* this.#match(item, from, through);
        return;
      case "repeat":
        yield { children: [], end: from };
        return yield* this.#sequence(part.max > 1 ? [part.item, part] : [part.item], from, through);
      case "label":
        for (const { children, end } of this.#match(part.item, from, through)) {
          const isAlone = isLoneSymbol(part.item) || part.item.op === "alt";
          yield { children: children.map((one) => ({ ...one, label: part.label, isAlone })), end };
        }
        return;
      case "named":
        for (const { children, end } of this.#match(part.item, from, through))
          yield { children: [{ value: namedNode(part.name, children) }], end };
        return;
      case "ref":
        return yield* this.#call(part.name, from, through);
      default:
        throw new Error(`A table of operators has no ${part.op}.`);
    }
  }

  *#call(name: string, from: number, through: Operation["through"]): Generator<Match> {
    const { isTerminal, body } = definitionOf(this.#table.model, name);
    if (isTerminal) return yield* this.#token(name, body, from);
    const matches =
      name === EXPRESSION ? this.#expression(from) : this.#node(name, through[name] ?? body, from);
    for (const { node, end } of matches) yield { children: [{ value: node }], end };
  }

  *#node(rule: string, body: Part, from: number): Generator<Operand> {
    for (const alternative of body.op === "alt" ? body.items : [body])
      for (const match of this.#match(alternative, from, {})) {
        const children = match.children.map((one) => ({
          ...one,
          isLone: isLoneSymbol(alternative),
        }));
        yield { node: { rule, isTurn: false, children }, end: match.end, ended: [] };
      }
  }

  /** What Yacc does where the operand of `waiting` is followed by `next`. */
  #action(waiting: Operation, next: Operation): "shift" | "reduce" | "error" {
    if (waiting.level !== next.level) return next.level > waiting.level ? "shift" : "reduce";
    const { associativity = "none" } = this.#table.model.precedence?.[next.level] ?? {};
    return ({ left: "reduce", right: "shift", none: "error" } as const)[associativity];
  }

  /** Each expression that begins at `from`, as the right operand of `waiting` if there is one. */
  *#expression(from: number, waiting?: Operation): Generator<Operand> {
    const { closed, operations } = this.#table;
    for (const operand of this.#node(EXPRESSION, closed, from))
      yield* this.#climb(operand, waiting);
    for (const prefix of operations.filter(({ fixity }) => fixity === "prefix"))
      for (const operand of this.#apply(prefix, from)) yield* this.#climb(operand, waiting);
  }

  *#climb(left: Operand, waiting?: Operation): Generator<Operand> {
    yield left;
    for (const next of this.#table.operations) {
      if (next.fixity === "prefix") continue;
      if (waiting && this.#action(waiting, next) !== "shift") continue;
      if (left.ended.some((ended) => this.#action(ended, next) !== "reduce")) continue;
      for (const operand of this.#apply(next, left.end, left.node))
        yield* this.#climb(operand, waiting);
    }
  }

  *#apply(operation: Operation, from: number, left?: Node): Generator<Operand> {
    const { name, middle, through, fixity } = operation;
    const labels = this.#table.operandLabels;
    const before: Child[] = left ? [{ value: left, label: labels?.left }] : [];
    const nodeOf = (parts: Child[]): Node => {
      const all = [...before, ...parts];
      const children = name ? [{ value: namedNode(name, all) }] : all;
      return { rule: EXPRESSION, isTurn: left !== undefined, children };
    };
    for (const { children, end } of this.#match(middle, from, through)) {
      if (fixity === "postfix") {
        yield { node: nodeOf(children), end, ended: [] };
        continue;
      }
      for (const right of this.#expression(end, operation)) {
        const node = nodeOf([...children, { value: right.node, label: labels?.right }]);
        yield { node, end: right.end, ended: [operation, ...right.ended] };
      }
    }
  }
}

export function climb(table: OperatorTable, text: string): Climbed {
  const climber = new Climber(table, text);
  const derivations = [...climber.wholeParses()];
  return { derivations, offset: climber.offset, expected: [...climber.expected].sort() };
}
