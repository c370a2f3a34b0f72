import {
  type Bounds,
  boundsOf,
  flatten,
  isEndOfInput,
  itemsOf,
  NEVER,
  ONCE,
} from "./expression.js";
import { append } from "./graph.js";
import {
  fixedText,
  isRepetition,
  isTreeLeaf,
  keptLiterals,
  leafKey,
  treeLeaves,
} from "./kept-literals.js";
import type { Expression, Rule } from "./model.js";

export interface Field {
  readonly name: string;
  readonly isArray: boolean;
  readonly isOptional: boolean;
  /** The parts of the rule whose nodes or tokens it holds. */
  readonly leaves: readonly Expression[];
}

/** When names clash, the earlier kind keeps its own. */
const NAMED_BY = ["label", "symbol", "default"] as const;

interface Draft extends Field {
  readonly namedBy: (typeof NAMED_BY)[number];
}

const RESERVED = ["type", "start", "end", "_errors", "_pass", "__proto__"];
const MIXED_ITEMS = "items";
const UNNAMED_TERMINAL = "text";

const keyOf = ({ namedBy, name }: Draft): string => `${namedBy} ${name}`;
const isLabelled = ({ namedBy }: Draft): boolean => namedBy === "label";
const isUnlabelled = (draft: Draft): boolean => !isLabelled(draft);
const isFixed = ({ isArray, isOptional }: Draft): boolean => !isArray && !isOptional;
const asArray = (draft: Draft): Draft => ({ ...draft, isArray: true });

/** Joins what exclusive parts give: the nth field of a name in each is one field. */
function overlay(parts: Draft[][]): Draft[] {
  const shared = new Map<string, Draft[]>();
  for (const part of parts) {
    const counts = new Map<string, number>();
    for (const draft of part) {
      const count = (counts.get(keyOf(draft)) ?? 0) + 1;
      counts.set(keyOf(draft), count);
      const key = `${count} ${keyOf(draft)}`;
      append(shared, key, draft);
    }
  }
  return [...shared.values()].map((drafts) => ({
    ...drafts[0],
    isArray: drafts.some((draft) => draft.isArray),
    isOptional: drafts.length < parts.length || drafts.some((draft) => draft.isOptional),
    leaves: drafts.flatMap((draft) => draft.leaves),
  }));
}

/** Joins what successive parts give. A label that comes again collects into an array. */
function concatenate(drafts: Draft[]): Draft[] {
  const groups = new Map<string | number, Draft[]>();
  for (const [index, draft] of drafts.entries()) {
    append(groups, isLabelled(draft) ? draft.name : index, draft);
  }
  return [...groups.values()].map((group) =>
    group.length === 1 ? group[0] : asArray(overlay(group.map((draft) => [draft]))[0]),
  );
}

/** A slice in either direction that is not copied, as most walks end at their first item. */
function* walk(items: Expression[], from: number, end: number, step: 1 | -1): Iterable<Expression> {
  for (let index = from; index !== end; index += step) yield items[index];
}

class Drafter {
  readonly #kept: Map<Expression, string>;
  readonly #known = new Map<Expression, Draft[]>();

  constructor(expression: Expression) {
    this.#kept = keptLiterals(expression);
  }

  drafts(expression: Expression): Draft[] {
    let drafts = this.#known.get(expression);
    if (!drafts) {
      drafts = this.#unlabelledDrafts(expression);
      if (expression.label) drafts = this.#labelled(expression, expression.label, drafts);
      this.#known.set(expression, drafts);
    }
    return drafts;
  }

  #labelled(expression: Expression, name: string, drafts: Draft[]): Draft[] {
    const leaves = drafts.filter(isUnlabelled).flatMap((draft) => draft.leaves);
    if (!leaves.length) return drafts;
    const { min, max } = countLeaves(expression, new Set(leaves));
    const own: Draft = { name, namedBy: "label", isArray: max > 1, isOptional: min === 0, leaves };
    return concatenate([own, ...drafts.filter(isLabelled)]);
  }

  #unlabelledDrafts(expression: Expression): Draft[] {
    if (isEndOfInput(expression)) return [];
    if (isTreeLeaf(expression)) {
      const isSymbol = expression.op === "ref";
      const isLiteral = fixedText(expression) !== undefined;
      const defaultName = isLiteral ? this.#kept.get(expression) : UNNAMED_TERMINAL;
      const name = isSymbol ? expression.name : defaultName;
      const shape = { isArray: false, isOptional: false, leaves: [expression] };
      return name ? [{ name, namedBy: isSymbol ? "symbol" : "default", ...shape }] : [];
    }
    const items = itemsOf(expression);
    if (expression.op === "alt") return overlay(items.map((item) => this.drafts(item)));
    if (expression.op === "seq") {
      return this.#sequence(items.flatMap((item) => flatten("seq", item)));
    }
    if (isRepetition(expression)) return this.#list(items[0], []);
    const { min, max } = boundsOf(expression) ?? NEVER;
    if (!max) return [];
    return this.drafts(items[0]).map((draft) => ({
      ...draft,
      isOptional: draft.isOptional || !min,
    }));
  }

  /** Whether every turn of a repetition gives the same fields, so that arrays stay in step. */
  #isUniform(body: Expression): boolean {
    const drafts = this.drafts(body).filter(isUnlabelled);
    if (drafts.length < 2 || drafts.every(isFixed)) return true;
    const parts = itemsOf(body).filter((item) => this.drafts(item).some(isUnlabelled));
    return parts.length === 1 && !isRepetition(body) && this.#isUniform(parts[0]);
  }

  /** The arrays for a repeated `body` and the `neighbours` that belong to the same list. */
  #list(body: Expression, neighbours: Draft[]): Draft[] {
    const drafts = overlay([neighbours, this.drafts(body)]).map(asArray);
    if (this.#isUniform(body)) return drafts;
    const leaves = drafts.filter(isUnlabelled).flatMap((draft) => draft.leaves);
    const mixed: Draft = { ...drafts[0], name: MIXED_ITEMS, namedBy: "default", leaves };
    return [mixed, ...drafts.filter(isLabelled)];
  }

  /** How many of `candidates`, nearest first, are a first or last item like those of `body`. */
  #neighbourCount(body: Expression, candidates: Iterable<Expression>): number {
    const own = this.drafts(body).filter(isUnlabelled);
    const keys = new Set(treeLeaves(body).map(leafKey));
    const names = new Set(own.map(keyOf));
    const keepsStep = own.length > 1 && this.#isUniform(body);
    let fieldCount = 0;
    let count = 0;
    for (const candidate of candidates) {
      const drafts = this.drafts(candidate);
      const fits = (draft: Draft): boolean =>
        names.has(keyOf(draft)) && !draft.isArray && !(keepsStep && draft.isOptional);
      fieldCount += drafts.length;
      const isAlike = treeLeaves(candidate).every((leaf) => keys.has(leafKey(leaf)));
      if (!isAlike || !drafts.every(fits) || fieldCount > own.length) break;
      count++;
    }
    return count;
  }

  #sequence(items: Expression[]): Draft[] {
    const groups: Draft[][] = [];
    let firstFree = 0;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (!isRepetition(item) || item.label) {
        groups.push(this.drafts(item));
        continue;
      }
      const [body] = itemsOf(item);
      const before = this.#neighbourCount(body, walk(items, index - 1, firstFree - 1, -1));
      let neighbours = groups.splice(groups.length - before).flat();
      if (!neighbours.length) {
        const count = this.#neighbourCount(body, walk(items, index + 1, items.length, 1));
        const after = items.slice(index + 1, index + 1 + count);
        neighbours = after.flatMap((next) => this.drafts(next));
        index += after.length;
      }
      groups.push(this.#list(body, neighbours));
      firstFree = index + 1;
    }
    return concatenate(groups.flat());
  }
}

function eitherCount(a: Bounds, b: Bounds): Bounds {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

function bothCounts(a: Bounds, b: Bounds): Bounds {
  return { min: a.min + b.min, max: a.max + b.max };
}

/** How many of `leaves` one match of the expression can hold. */
export function countLeaves(expression: Expression, leaves: Set<Expression>): Bounds {
  if (isTreeLeaf(expression)) return leaves.has(expression) ? ONCE : NEVER;
  const counts = itemsOf(expression).map((item) => countLeaves(item, leaves));
  if (expression.op === "alt") return counts.reduce(eitherCount);
  const perTurn = counts.reduce(bothCounts, NEVER);
  if (perTurn.max === 0) return NEVER;
  const turns = boundsOf(expression) ?? ONCE;
  return { min: perTurn.min * turns.min, max: perTurn.max * turns.max };
}

/** The fields of a rule's node, in source order. `docs/trees.md` states the rules. */
export function fieldsOf({ expression }: Rule): Field[] {
  const drafts = new Drafter(expression).drafts(expression);
  const taken = new Set(RESERVED);
  const names = new Map<Draft, string>();
  for (const namedBy of NAMED_BY) {
    const ofKind = drafts.filter((draft) => draft.namedBy === namedBy);
    const totals = new Map<string, number>();
    for (const { name } of ofKind) totals.set(name, (totals.get(name) ?? 0) + 1);
    const ordinals = new Map<string, number>();
    for (const draft of ofKind) {
      const ordinal = (ordinals.get(draft.name) ?? 0) + 1;
      ordinals.set(draft.name, ordinal);
      let name = totals.get(draft.name) === 1 ? draft.name : `${draft.name}${ordinal}`;
      while (taken.has(name)) name += "_";
      taken.add(name);
      names.set(draft, name);
    }
  }
  return drafts.map((draft) => ({
    name: names.get(draft) as string,
    isArray: draft.isArray,
    isOptional: draft.isOptional && !draft.isArray,
    leaves: draft.leaves,
  }));
}
