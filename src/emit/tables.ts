import type { Analysis } from "../analysis/analyse.js";
import { type Item, isWritten, type Numbered, type Production } from "../analysis/numbering.js";
import { singleton } from "../analysis/terminal-set.js";
import { unionMembers } from "../grammar/alternatives.js";
import { type Field, fieldsOf } from "../grammar/fields.js";
import type { Expression, Rule } from "../grammar/model.js";
import {
  type Cleanup,
  EPSILON,
  FIELD_ARRAY,
  FIELD_INHERITED,
  FIELD_SINGLE,
  type Tables,
} from "../runtime/format.js";
import { resolveTables } from "./resolve-tables.js";
import { scannerTables } from "./scanner-tables.js";
import { encodeSets, needsFormat2 } from "./set-tables.js";

/** Symbols of the same written rule are relative, so that an edit elsewhere leaves them alone. */
function encodeBranch(
  { symbol: own, owner, alternatives }: Production,
  { productionOf }: Numbered,
): string {
  const encode = (symbol: number): string => {
    if (productionOf(symbol)?.owner !== owner) return `${symbol}`;
    return symbol < own ? `${symbol - own}` : `+${symbol - own}`;
  };
  return alternatives.map((items) => items.map(({ symbol }) => encode(symbol)).join(" ")).join("|");
}

/** Nothing for a union, which has no fields. */
function fieldsByLeaf(rule: Rule): Map<Expression, Field> | undefined {
  if (unionMembers(rule)) return undefined;
  const fields = new Map<Expression, Field>();
  for (const field of fieldsOf(rule)) {
    for (const leaf of field.leaves) fields.set(leaf, field);
  }
  return fields;
}

function treeTables({
  productions,
  productionOf,
  nameOf,
}: Numbered): Pick<Tables, "TREE" | "FIELDS"> {
  const names = new Map<string, number>();
  const encode = (field: Field | undefined, symbol: number): string => {
    if (!field) return "";
    const mark = field.isArray ? FIELD_ARRAY : FIELD_SINGLE;
    if (field.name === nameOf(symbol)) return mark;
    if (!names.has(field.name)) names.set(field.name, names.size);
    return mark + names.get(field.name);
  };
  /** Of the written rule at hand, which its generated rules follow. */
  let fields: Map<Expression, Field> | undefined;
  const slotOf = ({ symbol, source }: Item): string =>
    fields ? encode(fields.get(productionOf(symbol)?.leftHead ?? source), symbol) : FIELD_INHERITED;
  const TREE = productions.map((production) => {
    const { owner, alternatives } = production;
    if (isWritten(production)) fields = fieldsByLeaf(owner);
    const slots = alternatives.flatMap((items) => (items.length ? items.map(slotOf) : ""));
    return slots.join(" ").trimEnd();
  });
  return { TREE, FIELDS: [...names.keys()] };
}

function cleanupOf({ rule, leftHead, isOperand }: Production): Cleanup | "" {
  if (isOperand) return "operand";
  return leftHead ? "left" : (rule.cleanup ?? "");
}

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === "object" && value) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** Packs an analysis with no errors as `runtime/format.ts` lays down. */
export function buildTables(analysis: Analysis): Tables {
  const { numbered, sets, dfa } = analysis;
  const RESOLVE = resolveTables(analysis);
  const { terminals, productions } = numbered;
  const setRows = encodeSets([
    ...productions.map(({ symbol }) =>
      sets.nullable[symbol] ? sets.first[symbol] | singleton(EPSILON) : sets.first[symbol],
    ),
    ...productions.map(({ symbol }) => sets.follow[symbol]),
  ]);
  const isFormat2 =
    RESOLVE || setRows.some(needsFormat2) || productions.some(({ isOperand }) => isOperand);
  return deepFreeze({
    formatVersion: isFormat2 ? 2 : 1,
    START: numbered.start,
    PASS: numbered.pass,
    TERMINALS: terminals.map(({ name }) => name),
    RULES: productions.map((production) => {
      const { name } = production.rule;
      return isWritten(production) ? name : Number(name.slice(name.lastIndexOf("_") + 1));
    }),
    BRANCH: productions.map((production) => encodeBranch(production, numbered)),
    FIRST: setRows.slice(0, productions.length),
    FOLLOW: setRows.slice(productions.length),
    CLEANUP: productions.map(cleanupOf),
    ...treeTables(numbered),
    SCANNER: scannerTables(numbered, dfa),
    ...(RESOLVE && { RESOLVE }),
  });
}
