import type { Context } from "../api.js";
import { Performer } from "../parse/performer.js";
import { type Action, type Frame, MATCH, PUSH } from "../parse/steps.js";
import type { Span, Token } from "../scan/tokens.js";
import type { Building, NodeMaker } from "./layout.js";
import {
  AS_OPERAND,
  CLOSE_NODE,
  OPEN_EMPTY,
  OPEN_NODE,
  OPEN_OPERATION,
  type Place,
  storeIn,
} from "./places.js";

export type FoldHandler = (folded: Span, node: Span, context: Context) => unknown;

/** What a fold adds to a tree. */
export interface Folding {
  /** By symbol. */
  readonly handlers: readonly (FoldHandler | undefined)[];
  readonly context: Context;
  /** Calls the handlers, if there is more to that than the call. `holder` would get an error. */
  readonly call: ((handler: FoldHandler, child: Span, holder: object) => unknown) | undefined;
  /** Hears of each child before its result is stored, if any handler asks for them. */
  readonly keep: ((parent: Frame, place: Place, child: Span) => void) | undefined;
}

/**
 * A rule that could begin with the lookahead may turn out empty if its choices look further, and an
 * empty operand is made before the operation that it must lie in.
 */
function moveEmptyNode(root: Building, offset: number): void {
  const from = root.start;
  const pending = from === offset ? [] : [root];
  for (const node of pending) {
    // In a fold, a child may be anything that a handler returned, even a frozen object.
    if (node?.start !== from || !Reflect.set(node, "start", offset)) continue;
    node.end = offset;
    for (const child of Object.values(node).flat()) pending.push(child as Building);
  }
}

/**
 * Makes nodes, and keeps or folds them. Its frames are the open nodes. It does all in one loop,
 * which measured half as fast again as a hook for each action.
 */
export class TreePerformer extends Performer {
  folding: Folding | undefined = undefined;
  /** With recovery, hears of each operation that opens, and of its left operand if there is one. */
  onOperation: ((node: Building, parent: Frame, operand: Span | undefined) => void) | undefined =
    undefined;
  /** The skipped text, if it is kept. */
  readonly passed: Token[] = [];
  /** The child that was stored last, and what it came to. An operand waits here. */
  #latest: Span | undefined = undefined;
  #latestResult: unknown = undefined;
  /** Recovery may leave an operator or a rule with no operand. */
  #hasOperand = false;

  override perform(first: Action, start: number, end: number, value?: unknown): void {
    for (let action: Action | undefined = first; action !== undefined; action = action.next) {
      const { kind } = action;
      const place = action.place as Place | undefined;
      const { frame } = this;
      if (kind === PUSH) {
        this.push(action);
      } else if (place === undefined) {
        super.perform(action, start, end, value, action.next);
      } else if (kind === MATCH) {
        const text = this.tokenValue(start, end, value);
        this.finish(
          frame,
          place,
          { type: action.terminal, value: text, start, end } as Token,
          action,
        );
      } else if (kind === CLOSE_NODE) {
        if (action.followsToken) this.matched(start, end);
        const parent = this.frames.pop() as Frame;
        this.frame = parent;
        this.#close(parent, place, frame as Building, action);
      } else if (kind === OPEN_NODE) {
        this.#open(place, this.nextStart);
      } else if (kind === OPEN_OPERATION) {
        const operand = this.#hasOperand ? this.#latest : undefined;
        if (operand !== undefined && operand.start === operand.end) {
          moveEmptyNode(operand as Building, this.nextStart);
        }
        const node = this.#open(place, operand === undefined ? this.nextStart : operand.start);
        this.#takeOperand(node, place);
        this.onOperation?.(node, frame, operand);
      } else if (kind === OPEN_EMPTY) {
        this.#open(place, this.#emptyOffset(frame));
      } else {
        this.#takeOperand(frame, place);
      }
    }
  }

  /** Stores a token or a node that has ended, or what its handler makes of it. */
  finish(parent: Frame, place: Place, child: Span, action: Action | undefined): void {
    const { folding } = this;
    if (place.givesWay?.(child as Building, this.#latest)) {
      this.#store(parent, place, this.#latest as Span, this.#latestResult);
      return;
    }
    const handler = folding?.handlers[place.symbol];
    let result: unknown = child;
    if (folding !== undefined && handler !== undefined) {
      this.action = action;
      this.lastStart = child.start;
      result =
        folding.call === undefined
          ? handler(child, child, folding.context)
          : folding.call(handler, child, place.make ? child : parent);
    }
    this.#store(parent, place, child, result);
  }

  #store(parent: Frame, place: Place, child: Span, result: unknown): void {
    this.#latest = child;
    this.#latestResult = result;
    if (place.how === AS_OPERAND) {
      this.#hasOperand = true;
    } else {
      this.folding?.keep?.(parent, place, child);
      storeIn(parent, place, result);
    }
  }

  #takeOperand(parent: Frame, place: Place): void {
    if (!this.#hasOperand) return;
    this.#hasOperand = false;
    this.#store(parent, place, this.#latest as Span, this.#latestResult);
  }

  #open({ make }: Place, start: number): Building {
    const node = (make as NodeMaker)(start);
    this.frames.push(this.frame);
    this.frame = node;
    return node;
  }

  #close(parent: Frame, place: Place, node: Building, action: Action): void {
    const { lastEnd } = this;
    if (lastEnd > node.start) node.end = lastEnd;
    else moveEmptyNode(node, this.#emptyOffset(parent));
    this.finish(parent, place, node, action);
  }

  /** A node with no tokens sits right after the last one, but never outside its parent. */
  #emptyOffset(parent: Frame): number {
    return Math.max(this.lastEnd, (parent as Building).start ?? 0);
  }
}
