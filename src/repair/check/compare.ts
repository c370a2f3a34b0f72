import type { Numbered } from "../../analysis/numbering.js";
import type { Sets } from "../../analysis/sets.js";
import type { Dfa } from "../../automaton/minimise.js";
import { pick, seededRandom } from "../../sentences/random.js";
import { Budget } from "../budget.js";
import { Recogniser } from "./recogniser.js";
import { Sampler, type Target } from "./sampler.js";
import { Vocabulary } from "./vocabulary.js";

const MOST_STEPS = 1_000_000;
const STEPS_PER_SAMPLE = 100_000;
/** For each alternative of a rewritten rule. Only samples show what `@greedy` loses, so it gets more. */
const SAMPLES = 4;
const SAMPLES_UNDER_GREEDY = 40;

/** Without an automaton, terminals are compared by what they are called. */
export interface Compared {
  readonly numbered: Numbered;
  readonly sets: Sets;
  readonly dfa?: Dfa;
}

export interface Difference {
  /** As terminal names. */
  readonly sentence: readonly string[];
  /** Whether it is the first grammar that accepts it. */
  readonly isLost: boolean;
}

export interface Comparison {
  /** The shortest that was found. */
  readonly difference?: Difference;
  /** Whether there were sentences to try, but each took too much work. */
  readonly isUntried: boolean;
}

interface Side {
  readonly numbered: Numbered;
  readonly recogniser: Recogniser;
  readonly vocabulary: Vocabulary;
}

function toSide({ numbered, sets, dfa }: Compared): Side {
  const recogniser = new Recogniser(numbered, sets);
  return { numbered, recogniser, vocabulary: new Vocabulary(numbered, dfa) };
}

class Comparer {
  shortest: Difference | undefined;
  hasTargets = false;
  readonly judged = new Set<string>();
  readonly #random = seededRandom(1);
  readonly #sides: readonly Side[];
  readonly #focus: ReadonlySet<string>;

  constructor(sides: readonly Side[], focus: ReadonlySet<string>) {
    this.#sides = sides;
    this.#focus = focus;
  }

  /** Gives sentences of one grammar's start rule to both grammars. */
  sampleFrom(source: Side, startIndex: number, budget: Budget): void {
    const { numbered } = source;
    budget.note(numbered.productions.length);
    const sampler = new Sampler(numbered, numbered.start[startIndex], this.#random);
    for (const target of this.#schedule(sampler.targets, numbered.grammar.greedy.length > 0)) {
      this.hasTargets = true;
      if (!budget.left) return;
      budget.attempt(STEPS_PER_SAMPLE, (share) =>
        this.#judge(sampler.sample(target, share), source, startIndex, share),
      );
    }
  }

  /** The rewritten rules come first, and again after the others. Any part of it is a fair sample. */
  *#schedule(targets: readonly Target[], hasGreedy: boolean): Generator<Target> {
    const isFocused = ({ production }: Target): boolean => this.#focus.has(production.owner.name);
    const focused = targets.filter(isFocused);
    yield* this.#shuffled(focused);
    yield* this.#shuffled(targets.filter((target) => !isFocused(target)));
    const repeats = focused.length * ((hasGreedy ? SAMPLES_UNDER_GREEDY : SAMPLES) - 1);
    for (let count = 0; count < repeats; count++) yield pick(this.#random, focused);
  }

  #shuffled(targets: readonly Target[]): Target[] {
    const ranked = targets.map((target) => ({ target, rank: this.#random(2 ** 30) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ target }) => target);
  }

  #judge(terminals: number[], source: Side, startIndex: number, budget: Budget): void {
    const words = terminals.map((terminal) => {
      const word = source.vocabulary.spell(terminal, this.#random);
      budget.spend("codes" in word ? word.codes.length : 1);
      return word;
    });
    const readings = this.#sides.map(({ vocabulary }) =>
      words.map((word) => vocabulary.read(word)),
    );
    const key = JSON.stringify([startIndex, readings]);
    if (this.judged.has(key)) return;
    const [before, after] = this.#sides.map(({ recogniser, numbered }, side) =>
      recogniser.accepts(numbered.start[startIndex], readings[side], budget),
    );
    this.judged.add(key);
    const isShortest = terminals.length < (this.shortest?.sentence.length ?? Infinity);
    if (before !== after && isShortest) {
      this.shortest = { sentence: terminals.map(source.numbered.nameOf), isLost: before };
    }
  }
}

/**
 * Samples sentences of each grammar, and asks both whether they accept them. The grammars have
 * equally many start rules. `focus` names the rules that were rewritten or added.
 */
export function compareLanguages(
  before: Compared,
  after: Compared,
  focus: ReadonlySet<string>,
  budget = new Budget(MOST_STEPS),
): Comparison {
  const sides = [toSide(before), toSide(after)];
  const comparer = new Comparer(sides, focus);
  const { start } = before.numbered;
  let runsLeft = sides.length * start.length;
  for (const startIndex of start.keys()) {
    for (const side of sides) {
      const steps = Math.max(STEPS_PER_SAMPLE, Math.floor(budget.left / runsLeft));
      if (budget.left)
        budget.attempt(steps, (share) => comparer.sampleFrom(side, startIndex, share));
      runsLeft--;
    }
  }
  return {
    difference: comparer.shortest,
    isUntried: comparer.judged.size === 0 && (comparer.hasTargets || !budget.left),
  };
}
