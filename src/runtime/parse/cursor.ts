import { EOF } from "../format.js";
import type { Expectation } from "../scan/tokens.js";
import type { Machine } from "./machine.js";
import { emptyStack, type Point } from "./steps.js";

/** A point, and how much of the stack lies below it. */
export interface Resumption {
  readonly point: Point;
  readonly depth: number;
}

/** What can come next, as messages and completion need it. */
export interface Outlook extends Expectation {
  expected(): number[];
  /** The soonest symbol that needs a token. Its owner is the innermost rule that cannot end here. */
  required(): Pick<Point, "symbol" | "owner">;
}

/** A place in the grammar, which can be questioned without calling any handler. */
export class Cursor implements Outlook {
  readonly machine: Machine;
  point: Point;
  /** The points that open rules return to, innermost last. */
  readonly stack = emptyStack<Point>();
  /** A fork reads the lower part of another cursor's stack instead of copying it. */
  borrowed: readonly Point[] = this.stack;
  borrowedDepth = 0;

  constructor(machine: Machine, point: Point) {
    this.machine = machine;
    this.point = point;
  }

  /** Whether the real stack takes this terminal next, which FOLLOW alone cannot tell. */
  accepts(terminal: number): boolean {
    return !!this.taker(terminal);
  }

  /** The point, in hand or on the stack, whose step consumes this terminal. */
  taker(terminal: number): Point | undefined {
    const { machine, stack } = this;
    let own = stack.length;
    let borrowed = this.borrowedDepth;
    for (let { point } = this; ; point = own ? stack[--own] : this.borrowed[--borrowed]) {
      const step = machine.step(point, terminal);
      if (!step) return undefined;
      if (step.consumes) return point;
    }
  }

  expected(): number[] {
    const { symbols } = this.machine;
    const leading = new Set<number>();
    for (const { point } of this.remaining()) {
      if (point.close) continue;
      leading.add(point.symbol);
      if (!this.machine.mayBeEmpty(point.symbol)) break;
    }
    // A rule that needs a token anywhere else may be empty at the end.
    if (this.accepts(EOF)) leading.add(EOF);
    const terminals = new Set([...leading].flatMap((symbol) => symbols.first(symbol)));
    const sorted = [...terminals].sort((a, b) => a - b);
    // Behind an operator that does not chain, FOLLOW rules out what the stack could take.
    return symbols.tables.SHAPES ? sorted.filter((terminal) => this.accepts(terminal)) : sorted;
  }

  /** Everything that is left to do, soonest first. */
  *remaining(): Generator<Resumption> {
    for (let depth = this.stack.length; depth >= 0; depth--) {
      let point: Point | undefined = this.stack[depth] ?? this.point;
      for (; point; point = point.rest) yield { point, depth };
    }
  }

  required(): Point {
    const { symbols } = this.machine;
    for (const { point } of this.remaining()) {
      if (!point.close && !symbols.isNullable(point.symbol)) return point;
    }
    return this.point;
  }

  rule(): string {
    return this.machine.symbols.names[this.required().owner];
  }
}
