import type { Context } from "../api.js";
import { Performer } from "../parse/performer.js";
import { type Action, type Frame, MATCH, PUSH } from "../parse/steps.js";
import type { Span, Token } from "../scan/tokens.js";
import { type Building, fillNode, moveEmptyNode, newNode } from "./build.js";
import {
  AS_OPERAND,
  CLOSE_NODE,
  type NodeType,
  OPEN_EMPTY,
  OPEN_NODE,
  OPEN_OPERATION,
  type Place,
} from "./places.js";

export type FoldHandler = (folded: Span, node: Span, context: Context) => unknown;

/** What a fold adds to a tree. */
export interface Folding {
  readonly folder: object;
  /** By symbol. */
  readonly handlers: readonly (FoldHandler | undefined)[];
  /** By symbol, whether its handler asks for the children as they were. Absent if none does. */
  readonly wantsOriginals: readonly boolean[] | undefined;
  readonly context: Context;
  /** With recovery, calls the handlers. `holder` would get an error. */
  readonly guard:
    | ((handler: FoldHandler, child: Span, original: Span, holder: object) => unknown)
    | undefined;
}

/** How many numbers are saved of each node that has another open in it. */
const SAVED_SIZE = 3;
/** The type of what holds the root. */
const OUTSIDE = 0;

/**
 * Makes nodes, and keeps or folds them. Children wait on a stack until their node ends, so that its
 * arrays have their final length, and a node that collapses is never made. Only recovery, which
 * marks open nodes, needs them made beforehand, and has them as its frames.
 */
export class TreePerformer extends Performer {
  folding: Folding | undefined = undefined;
  hasFrames = false;
  /** With recovery, hears of each operation that opens, and of its left operand if there is one. */
  onOperation: ((node: Building, parent: Frame, operand: Span | undefined) => void) | undefined =
    undefined;
  /** The skipped text, if it is kept. */
  readonly passed: Token[] = [];

  /** The children of all open nodes: what each came to, where it goes, and what it was if wanted. */
  readonly #results: unknown[] = [undefined];
  readonly #places = [undefined] as unknown as Place[];
  readonly #originals: unknown[] = [undefined];
  #childCount = 0;

  /** The innermost open node: its start, its symbol and the index of its first child. */
  nodeStart = 0;
  #nodeSymbol = OUTSIDE;
  #firstChild = 0;
  /** The same for the nodes around it. */
  readonly #saved: number[] = [];
  #savedSize = 0;
  #outermost: Place | undefined = undefined;

  /** The child that came last, its span, and what it came to. An operand waits here. */
  #latest: Span | undefined = undefined;
  #latestStart = 0;
  #latestEnd = 0;
  #latestResult: unknown = undefined;
  /** Recovery may leave an operator or a rule with no operand. */
  #hasOperand = false;

  /** Whether the root has ended, and what it came to. */
  get hasResult(): boolean {
    return this.#savedSize === 0 && this.#childCount > 0;
  }

  get result(): unknown {
    return this.hasResult ? this.#results[0] : undefined;
  }

  /** Of a parse that has stopped within nodes, the outermost, with the children that had ended. */
  unfinishedRoot(): Building | undefined {
    if (this.#savedSize === 0) return undefined;
    while (this.#savedSize > SAVED_SIZE) {
      this.#childCount = this.#firstChild;
      this.#leave();
    }
    const { nodeStart, frame } = this;
    const type = (this.#outermost as Place).type as NodeType;
    const node = this.hasFrames ? (frame as Building) : newNode(type, nodeStart, nodeStart);
    node.end = Math.max(nodeStart, this.lastEnd);
    fillNode(node, type, this.#places, this.#results, this.#firstChild, this.#childCount);
    return node;
  }

  /** It does all in one loop, which measured half as fast again as a hook for each action. */
  override perform(first: Action, start: number, end: number, value?: unknown): void {
    for (let action: Action | undefined = first; action !== undefined; action = action.next) {
      const { kind } = action;
      const place = action.place as Place | undefined;
      if (kind === PUSH) {
        this.push(action);
      } else if (place === undefined) {
        super.perform(action, start, end, value, action.next);
      } else if (kind === MATCH) {
        const text = this.tokenValue(start, end, value);
        this.addToken(place, { type: action.terminal, value: text, start, end }, action);
      } else if (kind === CLOSE_NODE) {
        if (action.followsToken) this.matched(start, end);
        this.#close(place, action);
      } else if (kind === OPEN_NODE) {
        this.#open(place, this.nextStart);
      } else if (kind === OPEN_OPERATION) {
        this.#openOperation(place);
      } else if (kind === OPEN_EMPTY) {
        this.#open(place, this.#emptyOffset());
      } else {
        this.#takeOperand(place);
      }
    }
  }

  addToken(place: Place, token: Token, action: Action | undefined): void {
    this.#latestStart = token.start;
    this.#latestEnd = token.end;
    this.#finish(place, token, token, action);
  }

  /** Ends the open node, and opens another of its type that has it as its first child. */
  wrap(place: Place): void {
    const start = this.nodeStart;
    const from = this.#firstChild;
    const inner = this.frame as Building;
    this.#leave();
    this.#open(place, start);
    this.#firstChild = from;
    this.#end(place, inner, from, start, Math.max(start, this.lastEnd), this.action);
  }

  #open(place: Place, start: number): void {
    const saved = this.#saved;
    const size = this.#savedSize;
    if (size === 0) this.#outermost = place;
    saved[size] = this.nodeStart;
    saved[size + 1] = this.#nodeSymbol;
    saved[size + 2] = this.#firstChild;
    this.#savedSize = size + SAVED_SIZE;
    this.nodeStart = start;
    this.#nodeSymbol = place.symbol;
    this.#firstChild = this.#childCount;
    if (this.hasFrames) {
      this.frames.push(this.frame);
      this.frame = newNode(place.type as NodeType, start, start);
    }
  }

  #leave(): void {
    const saved = this.#saved;
    const size = this.#savedSize - SAVED_SIZE;
    this.#savedSize = size;
    this.nodeStart = saved[size];
    this.#nodeSymbol = saved[size + 1];
    this.#firstChild = saved[size + 2];
    if (this.hasFrames) this.frame = this.frames.pop() as Frame;
  }

  #openOperation(place: Place): void {
    const parent = this.frame;
    const operand = this.#hasOperand ? this.#latest : undefined;
    if (operand !== undefined && this.#latestStart === this.#latestEnd) {
      moveEmptyNode(operand as Building, this.nextStart);
      this.#latestStart = this.#latestEnd = this.nextStart;
    }
    this.#open(place, operand === undefined ? this.nextStart : this.#latestStart);
    this.#takeOperand(place);
    this.onOperation?.(this.frame as Building, parent, operand);
  }

  #close(place: Place, action: Action): void {
    const { frame, nodeStart: start, lastEnd: end } = this;
    const from = this.#firstChild;
    this.#leave();
    this.#end(place, frame as Building, from, start, end, action);
  }

  /** Takes the children from `from` on off the stack, and adds what they make to the open node. */
  #end(
    place: Place,
    frame: Building,
    from: number,
    start: number,
    end: number,
    action: Action | undefined,
  ): void {
    const to = this.#childCount;
    this.#childCount = from;
    const isEmpty = end <= start;
    // A node that holds an error stays, to show it.
    const mayGiveWay = place.collapses && to - from === 1 && !(this.hasFrames && frame._errors);
    if (mayGiveWay && !isEmpty && this.#latestStart === start && this.#latestEnd === end) {
      this.#add(place);
      return;
    }
    const type = place.type as NodeType;
    const node = this.hasFrames ? frame : newNode(type, start, isEmpty ? start : end);
    if (this.hasFrames && !isEmpty) node.end = end;
    fillNode(node, type, this.#places, this.#results, from, to);
    this.#latestStart = isEmpty ? this.#emptyOffset() : start;
    this.#latestEnd = isEmpty ? this.#latestStart : end;
    if (isEmpty && start !== this.#latestStart) moveEmptyNode(node, this.#latestStart);
    if (isEmpty && mayGiveWay) {
      // In a fold, the child has not moved with its result.
      Reflect.set(this.#latest as Span, "start", node.start);
      Reflect.set(this.#latest as Span, "end", node.end);
      this.#add(place);
      return;
    }
    let original = node;
    if (this.folding?.wantsOriginals?.[place.symbol] && to > from) {
      original = newNode(type, this.#latestStart, this.#latestEnd);
      fillNode(original, type, this.#places, this.#originals, from, to);
    }
    this.#finish(place, node, original, action);
  }

  /** Adds a token or a node that has ended, or what its handler makes of it. */
  #finish(place: Place, child: Span, original: Span, action: Action | undefined): void {
    const { folding } = this;
    const handler = folding?.handlers[place.symbol];
    let result: unknown = child;
    if (folding !== undefined && handler !== undefined) {
      this.action = action;
      this.lastStart = this.#latestStart;
      result =
        folding.guard === undefined
          ? handler.call(folding.folder, child, original, folding.context)
          : folding.guard(handler, child, original, place.type ? child : this.frame);
    }
    this.#latest = child;
    this.#latestResult = result;
    this.#add(place);
  }

  /** Puts the latest child in its place. */
  #add(place: Place): void {
    if (place.how === AS_OPERAND) {
      this.#hasOperand = true;
      return;
    }
    const index = this.#childCount++;
    this.#results[index] = this.#latestResult;
    this.#places[index] = place;
    const wantsOriginals = this.folding?.wantsOriginals;
    if (wantsOriginals !== undefined) {
      this.#originals[index] = wantsOriginals[this.#nodeSymbol] ? this.#latest : undefined;
    }
  }

  #takeOperand(place: Place): void {
    if (!this.#hasOperand) return;
    this.#hasOperand = false;
    this.#add(place);
  }

  /** A node with no tokens sits right after the last one, but never outside the open node. */
  #emptyOffset(): number {
    return Math.max(this.lastEnd, this.nodeStart);
  }
}
