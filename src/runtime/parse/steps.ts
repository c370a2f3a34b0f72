import type { Token } from "../scan/tokens.js";

export type Frame = Record<string, unknown>;

/** `host` is whatever the kind of parse wants its hooks to get. */
export type TokenHook<Host = never> = (
  production: string,
  token: Token,
  input: Frame,
  host: Host,
) => void;
export type FrameHook<Host = never> = (input: Frame, data: Frame, host: Host) => unknown;

/** The offsets that hooks ask about. */
export interface Progress {
  /** Of the last matched token. */
  lastStart: number;
  lastEnd: number;
  /** Of the lookahead. */
  nextStart: number;
  /** Of the `@text` rule that is open, or `NO_TEXT`. A stream keeps its text from there on. */
  textStart: number;
  /** Of the node that is open, if the parse makes nodes. */
  readonly nodeStart?: number;
  tokenValue(start: number, end: number): string;
}

export const NO_TEXT = Infinity;

/** The hook of a `REPLACE` action, which is never the consumer's own. */
export type ReplaceHook<Host = never> = (
  input: Frame,
  data: Frame,
  host: Host,
  progress: Progress,
) => unknown;

/** Calls `onToken` with the matched token. */
export const MATCH = 0;
/** Saves `point` as the place to return to. */
export const PUSH = 1;
/** Opens an empty frame, and shows it to `onFrame` if there is one. */
export const OPEN = 2;
/** Opens the frame that `onFrame` returns. */
export const OPEN_MADE = 3;
/** Closes the frame, and shows it to `onFrame` if there is one. */
export const CLOSE = 4;
/** Puts the frame that `onFrame` returns in the current one's place. */
export const REPLACE = 5;

/** One thing to do on a token. All kinds share one shape, so that the loop over them is monomorphic. */
export class Action {
  readonly kind: number;
  readonly onFrame: ReplaceHook | undefined;
  onToken: TokenHook | undefined = undefined;
  rule = "";
  terminal = "";
  point: Point | undefined = undefined;
  /** What a performer that knows the hooks needs, to do the action without calling one. */
  place: object | undefined = undefined;
  /** A frame's end comes after the lookahead was consumed, so that the frame includes it. */
  followsToken = false;
  next: Action | undefined = undefined;

  constructor(kind: number, onFrame?: ReplaceHook) {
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
  /** Where the symbol's result goes, in the hooks' own terms. */
  readonly slot: string;
  /** The symbol is the jump back of a repetition, not a new call. */
  readonly loops: boolean;
  readonly close: Action | undefined;
  /** By lookahead; null rejects it. The entry after the terminals is the step that needs none. */
  steps: (Step | null | undefined)[];
  readonly id: number;
}

/** The slots of the start symbol and of skipped text, which no BRANCH row holds. */
export const ROOT_SLOT = "=root";
export const PASS_SLOT = "pass";

export interface FrameActions {
  readonly open?: Action;
  readonly close: Action;
}

/** What a kind of parse does at each symbol. */
export interface Hooks<Host = never> {
  /** The actions that open and close a rule's frame, if it has one. */
  frame(rule: number, slot: string, isEmpty: boolean): FrameActions | undefined;
  /** At a `turn` of a rule that begins with itself, makes its frame the first child of a new one. */
  wrap?(rule: number, slot: string, turn: number): FrameHook<Host> | undefined;
  /** What to call with a token, in order. */
  token?(terminal: number, slot: string): TokenHook<Host>[];
  /** The `place` of a token that has one hook. */
  place?(terminal: number, slot: string): object | undefined;
  /** Where a symbol of a BRANCH row goes, given where the rule itself goes. */
  slot?(rule: number, alternative: number, index: number, inherited: string): string;
  /** An action to run before all others of a prediction. */
  predicted?(rule: number, lookahead: number, body: number[], slot: string): Action | undefined;
}

/**
 * An empty array that V8 already takes for one of objects. A plain `[]` begins as one of integers,
 * and once optimised code has met both kinds, it never pushes inline again.
 */
export function emptyStack<Item extends object>(): Item[] {
  return [{} as Item].slice(1);
}
