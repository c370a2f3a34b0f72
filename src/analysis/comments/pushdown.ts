/** The automaton with a stack that reads nested comments. */
import { type Dfa, mergeClasses, type RawState } from "../../automaton/minimise.js";
import { type Term, type Terms, TooComplex } from "../../automaton/terms.js";
import type { Translator } from "../../automaton/translate.js";
import type { Ranges } from "../../grammar/characters.js";
import { COMMENT_CALLS, COMMENT_ENDS } from "../../runtime/format.js";
import { Misshapen, type Nest, type Nests } from "./nests.js";

const FIRST_VISIBLE = 0x21;

export interface Pushdown {
  /** In place of terminals, a state has what `CommentTables` lays down. */
  readonly dfa: Dfa;
  /** For each list of outermost comments, the state that reads their openings, and a short text. */
  readonly starts: { readonly state: number; readonly sample: string }[];
}

/** Whether a lookahead that is not settled yet stands before the mark. */
function isConditional(terms: Terms, term: Term, mark: number): boolean {
  if (!term.looksAhead || !terms.moves(term).has(mark)) return false;
  if (term.parts.length !== 2 || term.kind !== "seq") {
    return term.parts.some((part) => isConditional(terms, part, mark));
  }
  const [head, tail] = term.parts;
  if (isConditional(terms, head, mark)) return true;
  if (!head.isNullable || !terms.moves(tail).has(mark)) return false;
  return terms.vetoOf(head) !== terms.none || isConditional(terms, tail, mark);
}

function characterOf(ranges: Ranges): string {
  const visible = ranges.find(([, last]) => last >= FIRST_VISIBLE);
  return String.fromCodePoint(visible ? Math.max(visible[0], FIRST_VISIBLE) : ranges[0][0]);
}

/** For each state from which its comment can end, a text that ends it. */
function closingTexts({ classes, states }: Dfa): Map<number, string> {
  const texts = new Map<number, string>();
  const textOf = (state: number): string | undefined => {
    const [action, body, resumption] = states[state].accepts;
    if (action === COMMENT_ENDS) return "";
    if (action === COMMENT_CALLS) {
      const [inner, rest] = [texts.get(body), texts.get(resumption)];
      return inner === undefined || rest === undefined ? undefined : inner + rest;
    }
    const move = [...states[state].moves].find(([, next]) => texts.has(next));
    return move && characterOf(classes[move[0]]) + texts.get(move[1]);
  };
  for (let known = -1; known < texts.size; ) {
    known = texts.size;
    for (let state = states.length - 1; state >= 0; state--) {
      const text = texts.get(state) ?? textOf(state);
      if (text !== undefined) texts.set(state, text);
    }
  }
  return texts;
}

/** A comment ends as soon as it can, and else opens another as soon as it can. */
export function buildPushdown(
  nests: Nests,
  outermost: readonly Nest[][],
  { terms, alphabet }: Translator,
  maxStates: number,
): Pushdown {
  const numbers = new Map<Term, number>();
  const found: { term: Term; within: Nest }[] = [];
  const numberOf = (term: Term, within: Nest): number => {
    if (!numbers.has(term)) {
      numbers.set(term, found.length);
      found.push({ term, within });
    }
    if (found.length > maxStates) throw new TooComplex();
    return numbers.get(term) as number;
  };
  const bodies = new Map<Nest, number>();
  const bodyOf = (nest: Nest): number => {
    if (!bodies.has(nest)) {
      const body = nests.bodyOf(nest);
      if (body.isNullable) throw new Misshapen("unclosed", nest.source);
      bodies.set(nest, numberOf(body, nest));
    }
    return bodies.get(nest) as number;
  };
  const stateOf = (term: Term, within: Nest): RawState => {
    if (term.isNullable) {
      if (terms.vetoOf(term) !== terms.none) throw new Misshapen("lookahead", within.source);
      return { accepts: [COMMENT_ENDS], members: [], targets: [] };
    }
    const moves = terms.moves(term);
    const [called, rival] = nests.all.filter(({ mark }) => moves.has(mark));
    if (rival) throw new Misshapen("rivals", rival.opening);
    if (called) {
      if (isConditional(terms, term, called.mark)) throw new Misshapen("lookahead", called.source);
      const resumption = numberOf(moves.get(called.mark) as Term, within);
      return { accepts: [COMMENT_CALLS, bodyOf(called), resumption], members: [], targets: [] };
    }
    const members = [...moves.keys()].sort((a, b) => a - b);
    const targets = members.map((member) => numberOf(moves.get(member) as Term, within));
    return { accepts: [], members, targets };
  };

  const startOf = (kinds: readonly Nest[]): number =>
    numberOf(terms.alt(kinds.map((nest) => nests.callOf(nest))), kinds[0]);
  const starts = outermost.map(startOf);
  // Reading all openings together finds those of different terminals that match the same text.
  startOf(outermost.flat());
  const states: RawState[] = [];
  for (const { term, within } of found) states.push(stateOf(term, within));
  nests.refuseRivals();
  const dfa = mergeClasses(alphabet.classes, states);
  const texts = closingTexts(dfa);
  for (const [nest, body] of bodies) {
    if (!texts.has(body)) throw new Misshapen("unclosed", nest.source);
  }
  return { dfa, starts: starts.map((state) => ({ state, sample: texts.get(state) ?? "" })) };
}
