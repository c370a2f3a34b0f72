import type { Span, TextWindow } from "../scan/tokens.js";
import {
  type Action,
  CLOSE,
  emptyStack,
  type Frame,
  type FrameHook,
  MATCH,
  NO_TEXT,
  OPEN,
  OPEN_MADE,
  type Point,
  type Progress,
  PUSH,
  type ReplaceHook,
  type TokenHook,
} from "./steps.js";

/** V8 makes a substring of this length or more a view, which keeps its whole source alive. */
const SHORTEST_VIEW = 13;

/** Thrown when more than `maxDepth` rules are open. */
export const TOO_DEEP: unique symbol = Symbol();

export interface PerformerSettings {
  readonly maxDepth: number;
  /** Whether a token's value must not keep the window's text alive. */
  readonly copiesValues: boolean;
}

/** Runs actions. It owns the frames, and the offsets that hooks ask about. */
export class Performer implements Progress {
  readonly root: Frame = {};
  frame = this.root;
  /** The frames around `frame`, innermost last. */
  readonly frames = emptyStack<Frame>();
  /** Where each of those frames starts, and then `frame`. */
  readonly frameStarts: number[] = [0];
  /** Where the frame that is ending started. */
  frameStart = 0;
  lastStart = 0;
  lastEnd = 0;
  nextStart = 0;
  textStart = NO_TEXT;
  /** The action in hand, which tells a failing hook's rule and terminal. */
  action: Action | undefined = undefined;
  /** The last argument of each hook. */
  host: unknown = undefined;
  readonly #window: TextWindow;
  readonly #stack: Point[];
  readonly #maxDepth: number;
  readonly #copiesValues: boolean;

  constructor(window: TextWindow, stack: Point[], settings: PerformerSettings) {
    this.#window = window;
    this.#stack = stack;
    this.#maxDepth = settings.maxDepth;
    this.#copiesValues = settings.copiesValues;
  }

  matched(start: number, end: number): void {
    this.lastStart = start;
    this.lastEnd = end;
  }

  /** Of the frame that is ending. An empty one lies right after the last token. */
  endedSpan(): Span {
    return { start: Math.min(this.frameStart, this.lastEnd), end: this.lastEnd };
  }

  push(action: Action): void {
    if (this.#stack.push(action.point as Point) <= this.#maxDepth) return;
    this.action = action;
    throw TOO_DEEP;
  }

  /** Runs the linked actions from `first` up to `until`, on the token from `start` to `end`. */
  perform(first: Action, start: number, end: number, value?: unknown, until?: Action): void {
    const { frames, frameStarts } = this;
    const host = this.host as never;
    for (let action = first; action !== until; action = action.next as Action) {
      const { kind } = action;
      const onFrame = action.onFrame as FrameHook | undefined;
      const { frame } = this;
      this.action = action;
      if (kind === MATCH) {
        this.lastStart = start;
        const token = {
          type: action.terminal,
          value: this.tokenValue(start, end, value),
          start,
          end,
        };
        (action.onToken as TokenHook)(action.rule, token, frame, host);
      } else if (kind === PUSH) {
        this.push(action);
      } else if (kind === OPEN) {
        const data: Frame = {};
        frames.push(frame);
        frameStarts[frames.length] = this.nextStart;
        this.frame = data;
        if (onFrame !== undefined) onFrame(frame, data, host);
      } else if (kind === OPEN_MADE) {
        frames.push(frame);
        frameStarts[frames.length] = this.nextStart;
        this.frame = (onFrame as FrameHook)(frame, frame, host) as Frame;
      } else if (kind === CLOSE) {
        if (action.followsToken) this.matched(start, end);
        this.frameStart = frameStarts[frames.length];
        const input = frames.pop() as Frame;
        this.frame = input;
        if (onFrame !== undefined) onFrame(input, frame, host);
      } else {
        if (action.followsToken) this.matched(start, end);
        this.frameStart = frameStarts[frames.length];
        this.frame = (onFrame as ReplaceHook)(
          frames[frames.length - 1],
          frame,
          host,
          this,
        ) as Frame;
      }
    }
  }

  /** A token's value: what a lexer gave, which need not be a string, or else its text. */
  tokenValue(start: number, end: number, given?: unknown): string {
    const value = (given ?? this.#window.slice(start, end)) as string;
    const isView = this.#copiesValues && end - start >= SHORTEST_VIEW && typeof value === "string";
    return isView ? ` ${value}`.slice(1) : value;
  }
}
