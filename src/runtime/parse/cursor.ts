import { type Machine, type Point, PUSH, type Step } from "./machine.js";

/** A place in a parse, which can be questioned and moved without calling any handler. */
export class Cursor {
  readonly machine: Machine;
  point: Point;
  /** The points that open rules return to, innermost last. */
  readonly stack: Point[] = [];
  /** A trial reads the lower part of another cursor's stack instead of copying it. */
  readonly #borrowed: readonly Point[];
  #borrowedDepth: number;

  constructor(machine: Machine, point: Point, borrowed: readonly Point[] = [], depth = 0) {
    this.machine = machine;
    this.point = point;
    this.#borrowed = borrowed;
    this.#borrowedDepth = depth;
  }

  /** Whether the real stack takes this terminal next, which FOLLOW alone cannot tell. */
  accepts(terminal: number): boolean {
    const { machine, stack } = this;
    let own = stack.length;
    let borrowed = this.#borrowedDepth;
    let step = machine.step(this.point, terminal);
    while (step && !step.consumes) {
      step = machine.step(own ? stack[--own] : this.#borrowed[--borrowed], terminal);
    }
    return step !== null;
  }

  expected(): number[] {
    return [...this.machine.symbols.tables.TERMINALS.keys()].filter((terminal) =>
      this.accepts(terminal),
    );
  }

  /** Moves past the terminal if it is acceptable. */
  advance(terminal: number): boolean {
    if (terminal < 0 || !this.accepts(terminal)) return false;
    const { machine, stack } = this;
    let step = machine.step(this.point, terminal) as Step;
    while (!step.next) {
      const caller = stack.pop() ?? this.#borrowed[--this.#borrowedDepth];
      step = machine.step(caller, step.consumes ? machine.symbols.terminalCount : terminal) as Step;
    }
    for (let action = step.actions; action; action = action.next) {
      if (action.kind === PUSH) stack.push(action.point as Point);
    }
    this.point = step.next;
    return true;
  }

  /** Everything that is left to do, soonest first, each with the stack's depth below it. */
  *remaining(): Generator<[point: Point, depth: number]> {
    let depth = this.stack.length;
    for (let top = this.point; top; top = this.stack[--depth]) {
      for (let point: Point | undefined = top; point; point = point.rest) yield [point, depth];
    }
  }

  /** The innermost written rule that cannot end here. */
  rule(): string {
    const { symbols } = this.machine;
    let owner = 0;
    for (const [point] of this.remaining()) {
      owner = point.owner;
      if (!point.close && !symbols.isNullable(point.symbol)) break;
    }
    return symbols.names[owner];
  }
}
