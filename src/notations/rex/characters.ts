/** Lowers what REx says of characters: `.`, which of them are valid, and `==`. */
import {
  caseVariants,
  classMembers,
  classRanges,
  classText,
  codeOf,
  complement,
  LAST_CODE_POINT,
  normalise,
  type Ranges,
  singleCharacters,
} from "../../grammar/characters.js";
import { descendants, references, seq, transform } from "../../grammar/expression.js";
import { components } from "../../grammar/graph.js";
import type { Expression, Rule } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { ANY_CHARACTER, type Equivalence } from "./written.js";

/** XML's characters. */
const VALID_BY_DEFAULT = classRanges("#x9#xA#xD#x20-#xD7FF#xE000-#xFFFD#x10000-#x10FFFF");

/** The characters from `first` to `last` equal those that lie `distance` further on. */
interface Shift {
  readonly first: number;
  readonly last: number;
  readonly distance: number;
}

function only(character: string): Ranges {
  return [[codeOf(character), codeOf(character)]];
}

function isSame(a: Ranges, b: Ranges): boolean {
  return `${a}` === `${b}`;
}

function isNegated(part: Expression): boolean {
  return part.op === "range" && /^\^./s.test(part.text);
}

/** The characters that a leaf spells out, also where a class excludes them. */
function mentioned(part: Expression): Ranges {
  if (part.op === "hex") return only(part.text);
  if (part.op === "literal") return [...part.text].flatMap(only);
  if (part.op !== "range") return [];
  return classMembers(part.text).map(({ first, last }) => [first, last]);
}

/** The analysis reports a range that is not, at its own text. */
function isWellFormed(ranges: Ranges): boolean {
  return ranges.every(([first, last]) => first <= last && last <= LAST_CODE_POINT);
}

function shiftsOf({ sides, at }: Equivalence, problems: Problem[]): Shift[] {
  const ranges = sides.flatMap(mentioned);
  const isPair = sides.every((side) => mentioned(side).length === 1 && !isNegated(side));
  const [left, right] = ranges;
  const isEven = isPair && isWellFormed(ranges) && left[1] - left[0] === right[1] - right[0];
  if (!isEven || (left[0] <= right[1] && right[0] <= left[1])) {
    const remedies = [rewrite("Write one line for each range, as in [A-Z] == [a-z]")];
    const cause = "== takes two characters, or two ranges of the same length that do not overlap.";
    problems.push(error("bad-range", { at, remedies }, cause, adviceOf(remedies)));
    return [];
  }
  return [
    { first: left[0], last: left[1], distance: right[0] - left[0] },
    { first: right[0], last: right[1], distance: left[0] - right[0] },
  ];
}

function definedAsValid(dot: Rule, rules: readonly Rule[], problems: Problem[]): Ranges {
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  const used = ({ expression }: Rule): Rule[] =>
    references(expression).flatMap(({ name }) => byName.get(name) ?? []);
  const known = new Map<string, Ranges | undefined>();
  for (const { name, expression } of components([dot], used).flat()) {
    known.set(
      name,
      singleCharacters(expression, (other) => known.get(other)),
    );
  }
  const ranges = known.get(dot.name);
  if (ranges) return ranges;
  const remedies = [rewrite("Define it by classes and single characters")];
  const cause = "The rule for . must match single characters only.";
  problems.push(error("bad-range", { at: dot.at, remedies }, cause, adviceOf(remedies)));
  return VALID_BY_DEFAULT;
}

export class Characters {
  readonly #shifts: readonly Shift[];
  readonly #valid: Ranges;

  constructor(rules: readonly Rule[], equivalences: readonly Equivalence[], problems: Problem[]) {
    this.#shifts = equivalences.flatMap((equivalence) => shiftsOf(equivalence, problems));
    const dot = rules.find(({ name }) => name === ANY_CHARACTER);
    const declared = dot ? definedAsValid(dot, rules, problems) : VALID_BY_DEFAULT;
    const used = rules.flatMap(({ expression }) => descendants(expression)).flatMap(mentioned);
    this.#valid = this.#withEquals([...declared, ...used.filter((one) => isWellFormed([one]))]);
  }

  /** For what is matched inside a token. */
  inToken(expression: Expression): Expression {
    return transform(expression, (part) => this.#leafInToken(part));
  }

  /** For a part of a syntax rule. A literal that equals more than its cases stays as it is. */
  inSyntax(part: Expression): Expression {
    if (part.op !== "literal") return this.#leafInToken(part);
    if (!this.hasEquals(part.text)) return part;
    const equalsItsCases = (character: string): boolean =>
      isSame(this.#withEquals(only(character)), normalise(caseVariants(character).flatMap(only)));
    return [...part.text].every(equalsItsCases)
      ? { op: "istr", text: part.text, at: part.at }
      : part;
  }

  hasEquals(text: string): boolean {
    return [...text].map(only).some((one) => !isSame(this.#withEquals(one), one));
  }

  #leafInToken(part: Expression): Expression {
    const { at } = part;
    const classOf = (ranges: Ranges): Expression => ({ op: "range", text: classText(ranges), at });
    if (part.op === "ref") return part.name === ANY_CHARACTER ? classOf(this.#valid) : part;
    if (part.op === "literal") {
      if (!this.hasEquals(part.text)) return part;
      return { ...seq([...part.text].map((one) => classOf(this.#withEquals(only(one))))), at };
    }
    const listed = mentioned(part);
    if (!listed.length || !isWellFormed(listed)) return part;
    const members = this.#withEquals(listed);
    const meant = isNegated(part) ? normalise([...members, ...complement(this.#valid)]) : members;
    if (isSame(meant, normalise(listed))) return part;
    return isNegated(part) ? { op: "range", text: `^${classText(meant)}`, at } : classOf(meant);
  }

  #withEquals(given: Ranges): Ranges {
    let ranges = normalise(given);
    // A character that equals a second equals all that the second does.
    for (let before: Ranges = []; !isSame(before, ranges); ) {
      before = ranges;
      const images = this.#shifts.flatMap((shift) => imagesOf(before, shift));
      ranges = normalise([...before, ...images]);
    }
    return ranges;
  }
}

function imagesOf(ranges: Ranges, { first, last, distance }: Shift): Ranges {
  return ranges.flatMap(([from, to]): Ranges => {
    const start = Math.max(from, first);
    const end = Math.min(to, last);
    return start <= end ? [[start + distance, end + distance]] : [];
  });
}
