import type { Token } from "../api.js";
import { EOF, type Tables } from "../format.js";
import type { Run } from "../run/run.js";
import { Automaton } from "../scan/automaton.js";
import { Symbols } from "./symbols.js";

export type Frame = Record<string, unknown>;
export type TokenHook = (production: string, token: Token, input: Frame, run: Run) => void;
export type FrameHook = (input: Frame, data: Frame, run: Run) => unknown;

/** Calls `onToken` with the matched token. */
export const MATCH = 0;
/** Saves `point` as the place to return to. */
export const PUSH = 1;
/** Opens an empty frame, and shows it to `onFrame` if there is one. */
export const OPEN = 2;
/** Opens the frame that `onFrame` returns. */
export const OPEN_MADE = 3;
/** Closes the frame with `onFrame`, unless it is broken. */
export const CLOSE = 4;
/** Closes the frame with `onFrame`, broken or not. */
export const CLOSE_ALWAYS = 5;
/** Puts the frame that `onFrame` returns in the current one's place. */
const REPLACE = 6;

/** One thing for the driver to do. All kinds share one shape, so that its loop is monomorphic. */
export class Action {
  readonly kind: number;
  readonly onFrame: FrameHook | undefined;
  onToken: TokenHook | undefined = undefined;
  rule = "";
  terminal = "";
  point: Point | undefined = undefined;
  /** A frame's end comes after the lookahead was consumed, so that the frame includes it. */
  followsToken = false;
  next: Action | undefined = undefined;

  constructor(kind: number, onFrame?: FrameHook) {
    this.kind = kind;
    this.onFrame = onFrame;
  }
}

/** A whole chain of predictions on one lookahead. */
export interface Step {
  readonly actions: Action | undefined;
  /** Where to wait for the next token, or nothing to return to the calling rule. */
  readonly next: Point | undefined;
  /** False if the rule ends without the lookahead, which its caller must then take. */
  readonly consumes: boolean;
}

/** What is left of one call of a written rule: a symbol or a frame's end, then `rest`. */
export interface Point {
  readonly symbol: number;
  readonly owner: number;
  readonly rest: Point | undefined;
  readonly slot: string;
  /** The symbol is the jump back of a repetition, not a new call. */
  readonly loops: boolean;
  readonly close: Action | undefined;
  /** By lookahead; null rejects it. The entry after the terminals is the step that needs none. */
  steps: (Step | null | undefined)[];
  readonly id: number;
}

/** What a kind of parse (handlers, trees, completion) does at each symbol. */
export interface Hooks {
  /** The actions that open and close a rule's frame, if it has one. */
  frame(rule: number, slot: string, isEmpty: boolean): [open: Action, close: Action] | undefined;
  /** Makes the finished frame of an `@left` rule the first child of a new one. */
  wrap?(rule: number, slot: string): FrameHook | undefined;
  token?(terminal: number, slot: string): TokenHook | undefined;
  /** Where a symbol of a BRANCH row goes, given where the rule itself goes. */
  slot?(rule: number, alternative: number, index: number, inherited: string): string;
  repaired?(run: Run, start: number, end: number): void;
}

/** The slots of the start symbol and of skipped text, which no BRANCH row holds. */
const ROOT_SLOT = "=root";
export const PASS_SLOT = "pass";

const decoded = new WeakMap<Tables, [Symbols, Automaton]>();

export function decodeTables(tables: Tables): [Symbols, Automaton] {
  const parts = decoded.get(tables) ?? [new Symbols(tables), new Automaton(tables)];
  decoded.set(tables, parts);
  return parts;
}

/**
 * Joins tables and hooks into steps. Each step is folded the first time that a parse needs it,
 * and kept, so that a token costs one lookup however many rules it opens.
 */
export class Machine {
  readonly symbols: Symbols;
  readonly automaton: Automaton;
  readonly hooks: Hooks;
  /** The hook of each `@pass` terminal that has one. */
  readonly passHooks = new Map<number, TokenHook>();
  readonly #isTraced: boolean;
  /** Shared by the many points that a fold only passes through. */
  readonly #noSteps: undefined[];
  readonly #beginnings = new Map<string | undefined, Point>();
  readonly #points = new Map<string, Point>();

  constructor(tables: Tables, hooks: Hooks, isTraced: boolean) {
    [this.symbols, this.automaton] = decodeTables(tables);
    this.hooks = hooks;
    this.#isTraced = isTraced;
    this.#noSteps = new Array(this.symbols.terminalCount + 1);
    for (const terminal of tables.PASS) {
      const hook = hooks.token?.(terminal, PASS_SLOT);
      if (hook) this.passHooks.set(terminal, hook);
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
      point.steps[lookahead] = this.#fold(point, lookahead);
    }
    return point.steps[lookahead];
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

  #fold(from: Point, lookahead: number): Step | null {
    const { terminalCount, names, owners } = this.symbols;
    const actions: Action[] = [];
    const callers: Point[] = [];
    let consumes = lookahead === terminalCount;
    let point: Point | undefined = from;
    while (point && (point.close || !consumes)) {
      let next: Point | undefined | null = point.rest;
      const earlier = actions.length;
      if (point.close) {
        const close = new Action(point.close.kind, point.close.onFrame);
        close.followsToken = consumes;
        actions.push(close);
      } else if (point.symbol >= terminalCount) {
        next = this.#expand(point, lookahead, actions, callers);
        if (next === null) return null;
      } else if (point.symbol === lookahead) {
        if (lookahead !== EOF) this.#match(point, actions);
        consumes = true;
      } else if (!this.automaton.accepted(this.automaton.start).includes(point.symbol)) {
        // Only a terminal that is a start symbol may match nothing.
        return null;
      }
      // A call's actions belong to the called rule.
      const owner = point.symbol < terminalCount ? point.owner : owners[point.symbol];
      for (let index = earlier; index < actions.length; index++) actions[index].rule = names[owner];
      point = next ?? callers.pop();
    }
    for (const caller of callers)
      actions.push(Object.assign(new Action(PUSH), { point: caller, rule: names[caller.owner] }));
    actions.forEach((action, index) => {
      action.next = actions[index + 1];
    });
    return { actions: actions[0], next: point, consumes };
  }

  #match({ symbol, slot }: Point, actions: Action[]): void {
    const { names } = this.symbols;
    for (const onToken of [this.#isTraced && traceMatch, this.hooks.token?.(symbol, slot)]) {
      const fields = { onToken, terminal: names[symbol] };
      if (onToken) actions.push(Object.assign(new Action(MATCH), fields));
    }
  }

  /** Replaces the rule at `point` by the alternative that the lookahead selects. */
  #expand(
    point: Point,
    lookahead: number,
    actions: Action[],
    callers: Point[],
  ): Point | undefined | null {
    const { symbols, hooks } = this;
    const { symbol: rule, slot } = point;
    const chosen = symbols.predict(rule, lookahead);
    if (chosen < 0) return null;
    const body = symbols.alternatives(rule)[chosen];
    const owner = symbols.owners[rule];
    const cleanup = owner === rule ? "" : symbols.tables.CLEANUP[rule - symbols.terminalCount];
    let { rest } = point;
    if (owner === rule && !point.loops && rest) {
      callers.push(rest);
      rest = undefined;
    }
    if (this.#isTraced) actions.push(tracePrediction(symbols.names, rule, lookahead, body));
    const wrap = cleanup === "left" && hooks.wrap?.(owner, slot);
    if (wrap) actions.push(new Action(REPLACE, wrap));

    let index = body.length;
    // A turn of a repetition closes its frame before it jumps back, so the stack stays flat.
    if (cleanup === "merge") rest = this.#point(body[--index], owner, rest, "", true);
    const isEmpty = lookahead === EOF || !symbols.startsWith(rule, lookahead);
    const frame = !point.loops && hooks.frame(rule, slot, isEmpty);
    if (frame) {
      actions.push(frame[0]);
      rest = this.#point(rule, owner, rest, slot, false, frame[1]);
    }
    while (index--) {
      rest = this.#point(body[index], owner, rest, hooks.slot?.(rule, chosen, index, slot));
    }
    return rest;
  }
}

const traceMatch: TokenHook = (_rule, token, _input, run) => {
  run.options.trace?.({ kind: "match", token: { ...token } });
};

function tracePrediction(names: string[], rule: number, lookahead: number, body: number[]): Action {
  return new Action(REPLACE, (_input, data, run) => {
    run.options.trace?.({
      kind: "predict",
      rule: names[rule],
      lookahead: names[lookahead],
      symbols: body.map((symbol) => names[symbol]),
      offset: run.nextStart,
    });
    return data;
  });
}
