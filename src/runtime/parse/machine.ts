import { EOF, type Tables } from "../format.js";
import { Automaton } from "../scan/automaton.js";
import {
  Action,
  type Hooks,
  MATCH,
  PASS_SLOT,
  type Point,
  PUSH,
  REPLACE,
  ROOT_SLOT,
  type Step,
} from "./steps.js";
import { Symbols } from "./symbols.js";

export interface Decoded {
  readonly symbols: Symbols;
  readonly automaton: Automaton;
}

/** Beyond this the engine keeps a point's steps as a sparse array, so memory stays linear. */
const MOST_DENSE_STEPS = 512;

const decodedTables = new WeakMap<Tables, Decoded>();

export function decodeTables(tables: Tables): Decoded {
  let decoded = decodedTables.get(tables);
  if (!decoded) {
    decoded = { symbols: new Symbols(tables), automaton: new Automaton(tables) };
    decodedTables.set(tables, decoded);
  }
  return decoded;
}

/** A step in the making. */
interface Draft {
  readonly lookahead: number;
  readonly actions: Action[];
  /** The points to return to from the rules that the step has called, innermost last. */
  readonly callers: Point[];
}

/**
 * Joins tables and hooks into steps. Each step is folded the first time that a parse needs it,
 * and kept, so that a token costs one lookup however many rules it opens.
 */
export class Machine implements Decoded {
  readonly symbols: Symbols;
  readonly automaton: Automaton;
  /** The action for each `@pass` terminal that has a hook. */
  readonly passActions = new Map<number, Action>();
  readonly #hooks: Hooks;
  /** Shared by the many points that a fold only passes through. */
  readonly #noSteps: undefined[];
  readonly #beginnings = new Map<string | undefined, Point>();
  readonly #points = new Map<string, Point>();

  constructor(tables: Tables, hooks: Hooks) {
    ({ symbols: this.symbols, automaton: this.automaton } = decodeTables(tables));
    this.#hooks = hooks;
    this.#noSteps = new Array(Math.min(this.symbols.terminalCount + 1, MOST_DENSE_STEPS));
    for (const terminal of tables.PASS) {
      const [action] = this.#matchActions(terminal, PASS_SLOT);
      if (action) this.passActions.set(terminal, action);
    }
  }

  /** The point before the start rule, which is followed by the end of the input. */
  begin(name: string | undefined): Point {
    let point = this.#beginnings.get(name);
    if (!point) {
      const start = this.symbols.findStart(name);
      const finished = this.#point(EOF, start, undefined);
      point = this.#point(start, start, this.#point(EOF, start, finished), ROOT_SLOT);
      this.#beginnings.set(name, point);
    }
    return point;
  }

  step(point: Point, lookahead: number): Step | null {
    if (point.steps[lookahead] === undefined) {
      if (point.steps === this.#noSteps) point.steps = this.#noSteps.slice();
      point.steps[lookahead] = this.#fold(point, { lookahead, actions: [], callers: [] });
    }
    return point.steps[lookahead];
  }

  /** Of the terminals, only one that is a start symbol may match nothing. */
  mayBeEmpty(symbol: number): boolean {
    const { symbols, automaton } = this;
    return symbols.isNullable(symbol) || automaton.accepted(automaton.start).includes(symbol);
  }

  #point(
    symbol: number,
    owner: number,
    rest: Point | undefined,
    slot = "",
    loops = false,
    close?: Action,
  ): Point {
    const key = `${symbol} ${owner} ${rest?.id} ${loops} ${!close} ${slot}`;
    let point = this.#points.get(key);
    if (!point) {
      const id = this.#points.size;
      point = { symbol, owner, rest, slot, loops, close, steps: this.#noSteps, id };
      this.#points.set(key, point);
    }
    return point;
  }

  #fold(from: Point, draft: Draft): Step | null {
    const { terminalCount, names, owners } = this.symbols;
    const { lookahead, actions, callers } = draft;
    let consumes = lookahead === terminalCount;
    let point: Point | undefined = from;
    while (point && (point.close || !consumes)) {
      let next: Point | undefined = point.rest;
      const earlier = actions.length;
      if (point.close) {
        const close = new Action(point.close.kind, point.close.onFrame);
        close.followsToken = consumes;
        actions.push(close);
      } else if (point.symbol >= terminalCount) {
        const chosen = this.symbols.predict(point.symbol, lookahead);
        if (chosen === undefined) return null;
        next = this.#expand(point, chosen, draft);
      } else if (point.symbol === lookahead) {
        if (lookahead !== EOF) actions.push(...this.#matchActions(lookahead, point.slot));
        consumes = true;
      } else if (!this.mayBeEmpty(point.symbol)) {
        return null;
      }
      // A call's actions belong to the called rule.
      const owner = point.symbol < terminalCount ? point.owner : owners[point.symbol];
      for (let index = earlier; index < actions.length; index++) actions[index].rule = names[owner];
      point = next ?? callers.pop();
    }
    for (const caller of callers) {
      const push = new Action(PUSH);
      push.point = caller;
      push.rule = names[caller.owner];
      actions.push(push);
    }
    actions.forEach((action, index) => {
      action.next = actions[index + 1];
    });
    return { actions: actions[0], next: point, consumes };
  }

  #matchActions(terminal: number, slot: string): Action[] {
    return (this.#hooks.token?.(terminal, slot) ?? []).map((onToken) => {
      const match = new Action(MATCH);
      match.onToken = onToken;
      match.terminal = this.symbols.names[terminal];
      return match;
    });
  }

  /** Replaces the rule at `point` by one of its alternatives. */
  #expand(point: Point, chosen: number, { lookahead, actions, callers }: Draft): Point | undefined {
    const { symbols } = this;
    const hooks = this.#hooks;
    const { symbol: rule, slot } = point;
    const body = symbols.alternatives(rule)[chosen];
    const owner = symbols.owners[rule];
    const cleanup = owner === rule ? "" : symbols.tables.CLEANUP[rule - symbols.terminalCount];
    let { rest } = point;
    const isOperand = cleanup === "operand";
    if ((owner === rule || isOperand) && !point.loops && rest) {
      callers.push(rest);
      rest = undefined;
    }
    if (hooks.predicted) actions.push(hooks.predicted(rule, lookahead, body));
    const wrap = cleanup === "left" && hooks.wrap?.(owner, slot);
    if (wrap) actions.push(new Action(REPLACE, wrap));

    let length = body.length;
    if (cleanup === "merge") {
      // A turn of a repetition closes its frame before it jumps back, so the stack stays flat.
      length--;
      rest = this.#point(body[length], owner, rest, "", true);
    }
    const isEmpty = lookahead === EOF || !symbols.startsWith(rule, lookahead);
    for (const framed of isOperand ? [owner, rule] : [rule]) {
      const frame = !point.loops && hooks.frame(framed, slot, isEmpty);
      if (!frame) continue;
      actions.push(frame.open);
      rest = this.#point(framed, owner, rest, slot, false, frame.close);
    }
    for (let index = length - 1; index >= 0; index--) {
      rest = this.#point(body[index], owner, rest, hooks.slot?.(rule, chosen, index, slot));
    }
    return rest;
  }
}
