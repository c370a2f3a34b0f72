/** What the actions of a tree know in advance. The performer reads these, and calls no hook. */
import { FIELD_ARRAY, FIELD_SINGLE } from "../format.js";
import { Action, type Frame } from "../parse/steps.js";
import type { Span } from "../scan/tokens.js";
import type { NodeMaker } from "./layout.js";

/** How a result is stored. An operand waits until an operator takes it, or its rule ends. */
export const IN_FIELD = 0;
export const IN_ARRAY = 1;
export const AS_OPERAND = 2;

// These go on from the kinds of action in `parse/steps.ts`.

/** Opens a node at the lookahead. */
export const OPEN_NODE = 6;
/** Opens a node that will hold no token. */
export const OPEN_EMPTY = 7;
/** Opens a node with the waiting operand as its first child. */
export const OPEN_OPERATION = 8;
export const CLOSE_NODE = 9;
/** Stores the waiting operand as the result of its rule. */
export const TAKE_OPERAND = 10;

/** A type of node or token, and where it goes. */
export class Place {
  readonly symbol: number;
  readonly how: number;
  readonly field: string;
  make: NodeMaker | undefined = undefined;
  /** Whether a node gives way to the child that was stored last. */
  givesWay: ((node: Frame & Span, latest: Span | undefined) => boolean) | undefined = undefined;

  /** A slot is a mark followed by a field's name. */
  constructor(symbol: number, slot: string) {
    this.symbol = symbol;
    this.how = AS_OPERAND;
    if (slot[0] === FIELD_SINGLE) this.how = IN_FIELD;
    else if (slot[0] === FIELD_ARRAY) this.how = IN_ARRAY;
    // A string that has been a key is interned, which each store would otherwise have to do.
    [this.field] = Object.keys({ [slot.slice(1)]: true });
  }
}

export function actionAt(kind: number, place: Place): Action {
  const action = new Action(kind);
  action.place = place;
  return action;
}

export function storeIn(parent: Frame, { how, field }: Place, child: unknown): void {
  if (how === IN_FIELD) {
    parent[field] = child;
    return;
  }
  const list = parent[field] as unknown[];
  // A push makes room for 16 more, which the collector must copy, and most lists stay short.
  const { length } = list;
  if (length > 3) list.push(child);
  else if (length === 0) parent[field] = [child];
  else if (length === 1) parent[field] = [list[0], child];
  else if (length === 2) parent[field] = [list[0], list[1], child];
  else parent[field] = [list[0], list[1], list[2], child];
}
