/** What the actions of a tree know in advance. The performer reads these, and calls no hook. */
import { FIELD_ARRAY, FIELD_SINGLE } from "../format.js";
import { Action } from "../parse/steps.js";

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

export interface NodeType {
  readonly name: string;
  /** The fields that are arrays. */
  readonly arrays: readonly string[];
  /** It has no prototype, as an absent field such as `constructor` must not show what objects inherit. */
  readonly isBare: boolean;
}

/** A string that has been a key is interned, which each store would otherwise have to do. */
export function fieldOf(slot: string): string {
  return Object.keys({ [slot.slice(1)]: true })[0];
}

/** A type of node or token, and where it goes. */
export class Place {
  readonly symbol: number;
  readonly how: number;
  readonly field: string;
  /** Nothing for a token. */
  type: NodeType | undefined = undefined;
  /** Whether the node gives way to a child that is all that it matched. */
  collapses = false;

  /** A slot is a mark followed by a field's name. */
  constructor(symbol: number, slot: string) {
    this.symbol = symbol;
    this.how = AS_OPERAND;
    if (slot[0] === FIELD_SINGLE) this.how = IN_FIELD;
    else if (slot[0] === FIELD_ARRAY) this.how = IN_ARRAY;
    this.field = fieldOf(slot);
  }
}

export function actionAt(kind: number, place: Place): Action {
  const action = new Action(kind);
  action.place = place;
  return action;
}
