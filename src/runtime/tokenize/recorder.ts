import { type Hooks, PASS_SLOT } from "../parse/steps.js";
import type { Span } from "../scan/tokens.js";

/** Tokens that cover a stretch of text, so each begins where the one before it ends. */
export interface TokenList<Kind> {
  readonly kinds: Kind[];
  readonly ends: number[];
}

/** Puts the tokens that a parse shows its hooks in order, and fills the gaps between them. */
export class Recorder<Kind> {
  /** What text is that reaches no hook. */
  readonly #gapKind: Kind;
  #list: TokenList<Kind> = { kinds: [], ends: [] };
  #covered = 0;
  /** Skipped text waits, as the token of a `@text` rule comes after that inside it and behind it. */
  readonly #skipped: (Span & { kind: Kind })[] = [];

  constructor(gapKind: Kind) {
    this.#gapKind = gapKind;
  }

  addSkipped(kind: Kind, { start, end }: Span): void {
    this.#skipped.push({ kind, start, end });
  }

  addToken(kind: Kind, { start, end }: Span): void {
    const skipped = this.#skipped;
    let count = 0;
    for (; count < skipped.length && skipped[count].end <= end; count++) {
      const earlier = skipped[count];
      if (earlier.end <= start) this.#append(earlier.kind, earlier.start, earlier.end);
    }
    if (count > 0) skipped.splice(0, count);
    this.#append(kind, start, end);
  }

  /** Gives up the tokens since the last call, which cover the text up to `end`. */
  cut(end: number): TokenList<Kind> {
    for (const { kind, start, end } of this.#skipped.splice(0)) this.#append(kind, start, end);
    if (end > this.#covered) this.#append(this.#gapKind, this.#covered, end);
    const list = this.#list;
    this.#list = { kinds: [], ends: [] };
    return list;
  }

  #append(kind: Kind, start: number, end: number): void {
    const { kinds, ends } = this.#list;
    if (start > this.#covered) {
      kinds.push(this.#gapKind);
      ends.push(start);
    }
    this.#covered = Math.max(this.#covered, end);
    kinds.push(kind);
    ends.push(this.#covered);
  }
}

/** Hooks for a run whose host is a recorder. `rule` is the written rule that takes the token. */
export function recordingHooks<Kind>(
  kindOf: (terminal: number, slot: string, rule: string) => Kind,
): Hooks<Recorder<Kind>> {
  return {
    frame: () => undefined,
    token(terminal, slot) {
      if (slot === PASS_SLOT) {
        const skipped = kindOf(terminal, slot, "");
        return [(_rule, token, _frame, recorder) => recorder.addSkipped(skipped, token)];
      }
      // Each step has hooks of its own, so the rule never changes.
      let kind: Kind | undefined;
      return [
        (rule, token, _frame, recorder) => {
          kind ??= kindOf(terminal, slot, rule);
          recorder.addToken(kind, token);
        },
      ];
    },
  };
}
