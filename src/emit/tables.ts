import type { Analysis } from "../analysis/analyse.js";
import { endingAlternatives } from "../analysis/endings.js";
import { type Numbered, namesakeOf, type Production } from "../analysis/numbering.js";
import { singleton } from "../analysis/terminal-set.js";
import { type Cleanup, EOF, EPSILON, type Tables } from "../runtime/format.js";
import { withGapAutomaton } from "./no-pass-tables.js";
import { resolveTables } from "./resolve-tables.js";
import { scannerTables } from "./scanner-tables.js";
import { encodeSets, needsFormat2 } from "./set-tables.js";
import { shapeTables } from "./shape-tables.js";
import { tokenParts } from "./token-tables.js";
import { treeTables } from "./tree-tables.js";

/** Symbols of the same written rule are relative, so that an edit elsewhere leaves them alone. */
function encodeBranch(
  { symbol: own, owner, alternatives }: Production,
  { productionOf }: Numbered,
): string {
  const encode = (symbol: number): string => {
    if (symbol === EOF) return "";
    if (productionOf(symbol)?.owner !== owner) return `${symbol}`;
    return symbol < own ? `${symbol - own}` : `+${symbol - own}`;
  };
  return alternatives.map((items) => items.map(({ symbol }) => encode(symbol)).join(" ")).join("|");
}

function cleanupOf(production: Production): Cleanup | "" {
  const { rule, leftHead, role } = production;
  const isFurtherNamed = role === "named" && namesakeOf(production) !== rule.name;
  if (role === "operand" || isFurtherNamed) return "operand";
  if (role === "node") return role;
  return leftHead ? "left" : (rule.cleanup ?? "");
}

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === "object" && value) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** Packs an analysis with no errors as `runtime/format.ts` lays down. */
export function buildTables(given: Analysis): Tables {
  const analysis = withGapAutomaton(given);
  const { numbered, sets, dfa } = analysis;
  const RESOLVE = resolveTables(analysis);
  const SHAPES = shapeTables(numbered);
  const parts = tokenParts(analysis);
  const TOKENS = parts.length > 0 && parts.map(({ runtime, data }) => ({ runtime, data }));
  const asked = new Set(parts.flatMap((part) => part.asked ?? []));
  const { terminals, productions } = numbered;
  const CLEANUP = productions.map(cleanupOf);
  const setRows = encodeSets([
    ...productions.map(({ symbol }) =>
      sets.nullable[symbol]
        ? sets.first[symbol] | singleton(EPSILON)
        : sets.first[symbol] & ~singleton(EOF),
    ),
    ...productions.map(({ symbol }) => sets.follow[symbol]),
  ]);
  const endings = endingAlternatives(numbered, sets);
  const isFormat2 =
    endings.size ||
    RESOLVE ||
    SHAPES ||
    TOKENS ||
    setRows.some(needsFormat2) ||
    CLEANUP.includes("operand");
  return deepFreeze({
    formatVersion: isFormat2 ? 2 : 1,
    START: numbered.start,
    PASS: numbered.pass,
    TERMINALS: terminals.map(({ name }) => name),
    RULES: productions.map((production) => {
      const { name } = production.rule;
      return namesakeOf(production) === name ? name : Number(name.slice(name.lastIndexOf("_") + 1));
    }),
    BRANCH: productions.map((production) => encodeBranch(production, numbered)),
    FIRST: setRows.slice(0, productions.length),
    FOLLOW: setRows.slice(productions.length),
    CLEANUP,
    ...treeTables(numbered),
    SCANNER: scannerTables(numbered, dfa, asked),
    ...(endings.size > 0 && { ENDINGS: Object.fromEntries(endings) }),
    ...(RESOLVE && { RESOLVE }),
    ...(SHAPES && { SHAPES }),
    ...(TOKENS && { TOKENS }),
  });
}
