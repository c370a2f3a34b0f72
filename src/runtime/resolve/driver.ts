import type { Resumption } from "../parse/cursor.js";
import type { Engine } from "../parse/driver.js";
import { type Action, type Point, PUSH } from "../parse/steps.js";
import type { Run } from "../run/run.js";
import { type Shortage, shortage } from "../scan/tokens.js";
import type { Configurations } from "./configurations.js";
import { Decider } from "./decide.js";
import { Faults } from "./faults.js";
import { DROP } from "./general/derivation.js";
import { takersAtGap } from "./general/gaps.js";
import type { Kind } from "./general/kinds.js";
import type { Recogniser } from "./general/recogniser.js";
import { type Edit, Horizon } from "./horizon.js";
import { horizonLimits } from "./limits.js";
import type { Move, Moves, Station } from "./moves.js";
import { RealStack } from "./real-stack.js";
import { skim } from "./skim.js";
import { type Course, Sprint } from "./sprint.js";
import { CharacterTape } from "./tapes/characters.js";
import { Starved, type Stop } from "./tapes/tape.js";
import { TokenTape } from "./tapes/tokens.js";

/** A decision that holds more text than this waits for a quarter more before it starts over. */
const PATIENT_FROM = 256;

/** Parses by tables whose listed decisions look further than one token. */
export class ResolvingDriver implements Engine, Course {
  readonly horizon: Horizon;
  readonly stack: RealStack;
  readonly decider: Decider;
  readonly faults: Faults;
  station: Station;
  readonly #run: Run;
  readonly #recogniser: Recogniser;
  readonly #moves: Moves;
  readonly #stop: Stop<Station> = { node: undefined, place: 0, kind: undefined };
  readonly #sprint: Sprint;
  /** The repair that has been applied, while the terminal that it inserts is being parsed. */
  #insertion: Edit | undefined;

  constructor(run: Run, recogniser: Recogniser, moves: Moves, configurations: Configurations) {
    const { kinds, symbols } = recogniser.rules;
    const faults = new Faults(run, recogniser);
    const isOverCharacters =
      symbols.tables.RESOLVE?.competing === "characters" && !run.options.lexer;
    const tape = isOverCharacters
      ? new CharacterTape(run, kinds)
      : new TokenTape(run, kinds, (lexeme, wanted) => faults.noteOverrun(lexeme, wanted));
    const limits = horizonLimits(run, isOverCharacters);
    this.#run = run;
    this.#recogniser = recogniser;
    this.#moves = moves;
    this.faults = faults;
    this.station = moves.station(run.cursor.point);
    this.stack = new RealStack(run.cursor.stack, moves, recogniser.store);
    this.horizon = new Horizon(tape, recogniser, limits, () => this.stack.under(this.station));
    this.decider = new Decider(recogniser, this.horizon, this.stack);
    this.#sprint = new Sprint(run, this, configurations);
  }

  /** Errors go to the log, so this returns only a shortage. */
  drive(): Shortage | undefined {
    const { horizon } = this;
    const { log, window } = this.#run;
    const { allowance } = horizon;
    try {
      if (this.#skims()) return undefined;
      while (!log.isStopped && !this.parse()) this.faults.handle(horizon);
      return undefined;
    } catch (thrown) {
      if (!(thrown instanceof Starved)) throw thrown;
      // The decision starts over, and should not pay twice.
      horizon.allowance = Math.max(horizon.allowance, allowance);
      horizon.tape.release(horizon.place + horizon.shift);
      const held = window.end - Math.min(this.#run.tokens.last.end, this.#run.performer.textStart);
      if (held < PATIENT_FROM) return thrown.shortage;
      return shortage(thrown.shortage.start, window.end + (held >> 2));
    }
  }

  isAtRest(): boolean {
    const { horizon, decider, faults } = this;
    this.#run.cursor.point = this.station.point;
    return !decider.hasAnswers && !horizon.edits.length && !faults.hasErrorFrom(horizon.place);
  }

  followCursor(): void {
    this.station = this.#moves.station(this.#run.cursor.point);
  }

  /** Parses to the end of the input or to the place `until`. Returns false if an error lies ahead. */
  parse(until = Infinity): boolean {
    const { horizon } = this;
    const { tape } = horizon;
    const { performer } = this.#run;
    const { end: endOfInput } = this.#recogniser.rules.kinds;
    for (;;) {
      const characters = until === Infinity ? horizon.characters : undefined;
      if (characters !== undefined && !this.#sprint.go(characters)) return false;
      const kind = this.#arrive();
      if (horizon.place >= until) break;
      if (horizon.edits.length !== 0 && horizon.edits[0].place === horizon.place) {
        if (!this.#repair(horizon.edits[0])) return false;
        continue;
      }
      const place = horizon.place + horizon.shift;
      const start = tape.startOf(place);
      performer.nextStart = start;
      const length = kind.unspaced
        ? this.#takeBehindGap(kind.unspaced, place)
        : this.#take(kind, place);
      if (length === 0) return false;
      if (kind === endOfInput) return true;
      performer.matched(start, tape.endOf(place, length));
      horizon.place += length;
    }
    this.#run.cursor.point = this.station.point;
    return true;
  }

  /** Whether a whole text needs no parse, as no hook would see one and it is a sentence. */
  #skims(): boolean {
    const { characters, place } = this.horizon;
    const { window, options } = this.#run;
    const hasLimits = (options.maxDepth ?? options.maxPending ?? options.maxWork) !== undefined;
    if (!characters || place > 0 || !window.isFinal || hasLimits || !this.#moves.isSilent) {
      return false;
    }
    return skim(characters, this.stack.under(this.station), window.end, this.#recogniser);
  }

  /** Passes skipped text, and characters that need no action, and gives the kind of the next place. */
  #arrive(): Kind {
    const { horizon } = this;
    const { characters } = horizon;
    if (characters !== undefined) {
      const from = horizon.place + horizon.shift;
      let place = from;
      if (this.station.links.length !== 0) {
        const stop = this.#stop;
        characters.glide(this.station, from, this.#run.window.end, stop, this.#moves);
        ({ place } = stop);
        if (place !== from) {
          this.station = stop.node as Station;
          this.#run.performer.matched(place - 1, place);
          horizon.place += place - from;
        }
      }
      const kind = characters.fixedKindAt(place);
      if (kind !== undefined) return kind;
    }
    this.#run.cursor.point = this.station.point;
    return horizon.current();
  }

  /** Makes the moves up to one terminal. Returns the places that it covers, or 0 for an error ahead. */
  #take(kind: Kind, place: number): number {
    const moves = this.#moves;
    let move = moves.move(this.station, kind);
    // No rule may end, and call its handler, on a token that turns out to be an error.
    if (move.verdict !== "takes" && !this.#isTakenBelow(move, kind)) return 0;
    let length = 0;
    for (;;) {
      length ||= move.length;
      if (move.actions !== undefined) this.#perform(move.actions, place, length);
      if (move.next === undefined) {
        const caller = moves.station(this.stack.pop());
        move = length ? moves.closing(caller) : moves.move(caller, kind);
        continue;
      }
      this.station = move.next;
      const { decision } = move;
      if (decision === undefined) return length;
      this.#run.cursor.point = move.next.point;
      const answer = this.decider.settled() ?? this.decider.decide(decision, kind);
      if (answer === undefined) return 0;
      move = moves.branch(move, kind, answer);
    }
  }

  /**
   * The same behind skipped text, which stops the symbols of tight rules that are open. It passes
   * the open symbols one by one, until none is left that could take the token and must not.
   */
  #takeBehindGap(kind: Kind, place: number): number {
    const { rules } = this.#recogniser;
    let takers = takersAtGap(this.stack.under(this.station), kind, rules);
    if (takers.every(({ isTight }) => isTight)) return 0;
    while (takers.some(({ isTight }) => isTight)) {
      const { point, rest } = this.station;
      this.#run.cursor.point = point;
      const answers = point.close ? [] : this.decider.settleAtGap(rest, kind);
      if (!answers) return 0;
      const passage = this.#moves.overEmpty(this.station, kind, answers);
      if (!passage) break;
      if (passage.actions) this.#perform(passage.actions, place, 0);
      this.station = passage.next ?? this.#moves.station(this.stack.pop());
      if (rest === takers[0] && !point.close) takers = takers.slice(1);
    }
    this.horizon.passGap(kind);
    return this.#take(kind, place);
  }

  #isTakenBelow(move: Move, kind: Kind): boolean {
    const { stack } = this.#run.cursor;
    let { verdict } = move;
    for (let depth = stack.length - 1; verdict === "defers"; depth--) {
      ({ verdict } = this.#moves.move(this.#moves.station(stack[depth]), kind));
    }
    return verdict === "takes";
  }

  #perform(actions: Action, place: number, length: number): void {
    const { performer, recovery, cursor } = this.#run;
    if (this.#insertion === undefined) {
      const { tape } = this.horizon;
      const start = performer.nextStart;
      performer.perform(
        actions,
        start,
        length ? tape.endOf(place, length) : start,
        tape.valueAt(place),
      );
      return;
    }
    for (let action: Action | undefined = actions; action; action = action.next) {
      if (action.kind === PUSH) cursor.stack.push(action.point as Point);
      else recovery?.performBroken(action, this.#insertion.skipped.end);
    }
  }

  /** Applies the repair that the parse has reached. Returns false if another error lies ahead. */
  #repair(edit: Edit): boolean {
    const { horizon } = this;
    const { cursor, performer, recovery } = this.#run;
    const { kind, skipped, reason } = edit;
    if (this.#insertion !== edit) {
      const here = { point: this.station.point, depth: cursor.stack.length };
      const resumption = kind === this.#recogniser.rules.kinds.givingUp ? this.#giveUp() : here;
      if (!resumption) return false;
      cursor.point = here.point;
      recovery?.apply({ ...resumption, deletes: false }, skipped, reason);
      this.stack.notePopped();
      this.station = this.#moves.station(resumption.point);
    }
    if (kind.matches.length) {
      this.#insertion = edit;
      performer.nextStart = skipped.end;
      if (!this.#take(kind, horizon.place)) return false;
      performer.matched(skipped.end, skipped.end);
      this.#insertion = undefined;
    }
    horizon.passEdit();
    return true;
  }

  /** The innermost point from which the parse can go on. */
  #giveUp(): Resumption | undefined {
    const { store, rules } = this.#recogniser;
    const { cursor } = this.#run;
    cursor.point = this.station.point;
    for (const resumption of cursor.remaining()) {
      if (resumption.point.close) continue;
      const { rest } = this.#moves.station(resumption.point);
      if (rules.endsInput(rest)) return resumption;
      const below = this.stack.lowest(resumption.depth);
      const answer =
        this.decider.settled() ??
        this.decider.decideDrop(store.push(rest, below), store.push(rest.next, below));
      if (answer === undefined) break;
      if (answer !== DROP) return resumption;
    }
    return undefined;
  }
}
