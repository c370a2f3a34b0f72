import { EOF, FIELD_LEFT, type Tables } from "../format.js";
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
export interface Draft {
  readonly lookahead: number;
  readonly actions: Action[];
  /** The points to return to from the rules that the step has called, innermost last. */
  readonly callers: Point[];
}

/** What the part of the runtime that a module imports does to a machine. */
export interface MachineExtension {
  adaptHooks(hooks: Hooks, symbols: Symbols): Hooks;
}

/** The draft's actions as a chain, which ends by saving the points to return to. */
export function linkActions({ actions, callers }: Draft, { names }: Symbols): Action | undefined {
  for (const caller of callers) {
    const push = new Action(PUSH);
    push.point = caller;
    push.rule = names[caller.owner];
    actions.push(push);
  }
  actions.forEach((action, index) => {
    action.next = actions[index + 1];
  });
  return actions[0];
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
  readonly hooks: Hooks;
  /** Whether its user's hooks tell the places of a symbol apart, as those of trees do. */
  readonly hasSlots: boolean;
  /** Shared by the many points that a fold only passes through. */
  readonly #noSteps: undefined[];
  readonly #beginnings = new Map<string | undefined, Point>();
  readonly #points = new Map<string, Point>();

  constructor(tables: Tables, hooks: Hooks) {
    ({ symbols: this.symbols, automaton: this.automaton } = decodeTables(tables));
    const extension = tables.RESOLVE?.runtime as MachineExtension | undefined;
    this.hooks = extension?.adaptHooks(hooks, this.symbols) ?? hooks;
    this.hasSlots = hooks.slot !== undefined;
    const stepCount = this.symbols.terminalCount + 1;
    this.#noSteps = new Array(stepCount > MOST_DENSE_STEPS ? 0 : stepCount);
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
    const { symbols } = this;
    const { lookahead } = draft;
    let consumes = lookahead === symbols.terminalCount;
    let point: Point | undefined = from;
    while (point && (point.close || !consumes)) {
      if (point.close) {
        point = this.close(point, draft, consumes);
      } else if (point.symbol >= symbols.terminalCount) {
        const chosen = symbols.predict(point.symbol, lookahead);
        if (chosen === undefined) return null;
        point = this.expand(point, chosen, draft);
      } else if (point.symbol === lookahead) {
        point = this.match(point, draft);
        consumes = true;
      } else if (this.mayBeEmpty(point.symbol)) {
        point = point.rest;
      } else {
        return null;
      }
    }
    return { actions: linkActions(draft, symbols), next: point, consumes };
  }

  // Each of the next three adds the actions of one point to a draft, and returns the next point.

  close(point: Point, { actions, callers }: Draft, followsToken: boolean): Point | undefined {
    const { kind, onFrame, place } = point.close as Action;
    const close = new Action(kind, onFrame);
    close.place = place;
    close.followsToken = followsToken;
    close.rule = this.symbols.names[point.owner];
    actions.push(close);
    return point.rest ?? callers.pop();
  }

  match({ symbol, slot, owner, rest }: Point, { actions, callers }: Draft): Point | undefined {
    for (const match of symbol === EOF ? [] : this.#matchActions(symbol, slot)) {
      match.rule = this.symbols.names[owner];
      actions.push(match);
    }
    return rest ?? callers.pop();
  }

  /** Replaces the rule at `point` by one of its alternatives. */
  expand(point: Point, chosen: number, { lookahead, actions, callers }: Draft): Point | undefined {
    const { symbols, hooks } = this;
    const { symbol: rule, slot } = point;
    const body = symbols.alternatives(rule)[chosen];
    const owner = symbols.owners[rule];
    const cleanup = owner === rule ? "" : symbols.tables.CLEANUP[rule - symbols.terminalCount];
    const slotAt = (index: number): string | undefined => hooks.slot?.(rule, chosen, index, slot);
    let { rest } = point;
    const isOperand = cleanup === "operand";
    // An operation is called only by its rule's loop, so it can go on there without a return.
    const isCall = (owner === rule || isOperand) && !point.loops && slot[0] !== FIELD_LEFT;
    if (isCall && rest) {
      callers.push(rest);
      rest = undefined;
    }
    const add = (action: Action | undefined): void => {
      if (!action) return;
      action.rule = symbols.names[owner];
      actions.push(action);
    };
    add(hooks.predicted?.(rule, lookahead, body, slot));
    const wrap = cleanup === "left" && hooks.wrap?.(owner, slot, rule);
    if (wrap) add(new Action(REPLACE, wrap));

    let length = body.length;
    if (cleanup === "merge") {
      // A turn of a repetition closes its frame before it jumps back, so the stack stays flat.
      length--;
      rest = this.#point(body[length], owner, rest, slotAt(length), true);
    }
    const isEmpty = lookahead === EOF || !symbols.startsWith(rule, lookahead);
    for (const framed of isOperand ? [owner, rule] : [rule]) {
      const frame = !point.loops && hooks.frame(framed, slot, isEmpty);
      if (!frame) continue;
      add(frame.open);
      rest = this.#point(framed, owner, rest, slot, false, frame.close);
    }
    for (let index = length - 1; index >= 0; index--) {
      rest = this.#point(body[index], owner, rest, slotAt(index));
    }
    return rest ?? callers.pop();
  }

  #matchActions(terminal: number, slot: string): Action[] {
    return (this.hooks.token?.(terminal, slot) ?? []).map((onToken) => {
      const match = new Action(MATCH);
      match.onToken = onToken;
      match.place = this.hooks.place?.(terminal, slot);
      match.terminal = this.symbols.names[terminal];
      return match;
    });
  }
}
