import { goOnAlike } from "./checkpoint.js";
import type { EditorLanguage } from "./language.js";
import { LOOKBEHIND, Reading, type Stretch, type TextSource } from "./reading.js";

/** Text from `start` to `end` was replaced by `length` characters. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly length: number;
}

/** A stretch at its place in one version of the text. */
export interface Segment {
  readonly start: number;
  readonly stretch: Stretch;
}

export interface Pace {
  /** The text that is parsed between two looks at the clock. */
  readonly piece: number;
  /** The least text between two checkpoints, which is about what an edit costs. */
  readonly stretch: number;
}

const USUAL_PACE: Pace = { piece: 256, stretch: 1024 };

export function endOf({ start, stretch }: Segment): number {
  return start + stretch.length;
}

/** The end of the text that a segment depends on. */
export function reachOf(segment: Segment): number {
  return endOf(segment) + (segment.stretch.behind?.lead ?? Infinity);
}

/**
 * One version of a text, and its parse so far. After an edit the parse goes on from a checkpoint
 * before it. Once it stands as it did at a later one, it takes over the old segments from there.
 */
export class ParsedDocument {
  readonly language: EditorLanguage;
  readonly text: TextSource;
  /** They follow one another from the start of the text. */
  segments: Segment[] = [];
  /** Later segments whose text has not changed, but whose beginning may have. The next is last. */
  #candidates: Segment[] = [];
  #reading: Reading | undefined;
  readonly #pace: Pace;

  constructor(language: EditorLanguage, text: TextSource, pace = USUAL_PACE) {
    this.language = language;
    this.text = text;
    this.#pace = pace;
  }

  /** Tokens and errors are known up to here. */
  get parsedEnd(): number {
    const latest = this.segments.at(-1);
    return latest ? endOf(latest) : 0;
  }

  get isComplete(): boolean {
    const latest = this.segments.at(-1);
    return latest !== undefined && !latest.stretch.behind;
  }

  /** The version behind some changes, which are in order and have this version's offsets. */
  edited(changes: readonly Change[], text: TextSource): ParsedDocument {
    const edited = new ParsedDocument(this.language, text, this.#pace);
    const firstChange = changes[0]?.start ?? Infinity;
    const firstStale = this.segments.findIndex((segment) => reachOf(segment) >= firstChange);
    edited.segments = this.segments.slice(0, firstStale < 0 ? undefined : firstStale);
    const stale = this.segments.slice(edited.segments.length);
    let passed = 0;
    let shift = 0;
    for (const segment of stale.concat([...this.#candidates].reverse())) {
      const { start, stretch } = segment;
      for (; passed < changes.length && changes[passed].end < start - LOOKBEHIND; passed++) {
        shift += changes[passed].length - (changes[passed].end - changes[passed].start);
      }
      const isTouched = passed < changes.length && changes[passed].start <= reachOf(segment);
      if (!isTouched) edited.#candidates.push({ start: start + shift, stretch });
    }
    edited.#candidates.reverse();
    return edited;
  }

  /** Parses on, to the end or until `shouldPause` says so. */
  parse(shouldPause: () => boolean = () => false): this {
    while (!this.isComplete) {
      this.#readPiece();
      if (shouldPause()) break;
    }
    return this;
  }

  #readPiece(): void {
    const behind = this.segments.at(-1)?.stretch.behind;
    this.#reading ??= new Reading(this.language, this.text, this.parsedEnd, behind);
    const reading = this.#reading;
    const candidate = this.#nextCandidate(reading);
    // Held text is read again with each piece, so pieces grow with it.
    const length = Math.max(this.#pace.piece, (reading.given - reading.position) >> 2);
    const meeting = candidate ? meetingPoint(candidate) : Infinity;
    // Twice a piece, so that only a parse which has been held up is paused.
    reading.readTo(Math.min(reading.given + length, meeting), 2 * this.#pace.piece);

    const { start, position, depth, isOver } = reading;
    // A checkpoint copies the stack, so in deep nesting they are further apart.
    const isDue = position - start >= Math.max(this.#pace.stretch, depth);
    const mayMeet = position > start && position === candidate?.start;
    const stretch = isOver || isDue || mayMeet ? reading.cut() : undefined;
    if (!stretch) return;
    this.segments.push({ start, stretch });
    if (this.#adoptCandidates() || isOver) this.#reading = undefined;
  }

  #nextCandidate({ given, start }: Reading): Segment | undefined {
    const candidates = this.#candidates;
    const isPassed = (segment: Segment): boolean =>
      segment.start <= start || meetingPoint(segment) <= given;
    while (candidates.length && isPassed(candidates[candidates.length - 1])) candidates.pop();
    return candidates.at(-1);
  }

  #adoptCandidates(): boolean {
    const count = this.segments.length;
    for (let next = this.#candidates.at(-1); next; next = this.#candidates.at(-1)) {
      const { behind } = this.segments[this.segments.length - 1].stretch;
      const { before } = next.stretch;
      if (next.start !== this.parsedEnd || !behind || !before) break;
      if (behind !== before && !goOnAlike(behind, before)) break;
      this.segments.push(next);
      this.#candidates.pop();
    }
    return this.segments.length > count;
  }
}

/** Given the text up to here, a parse stopped at the segment's start before, and may again. */
function meetingPoint({ start, stretch }: Segment): number {
  return start + (stretch.before?.lead ?? 0);
}
