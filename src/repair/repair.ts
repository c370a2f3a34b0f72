import { leftCycles } from "../analysis/conflicts/left-cycles.js";
import { Lookahead } from "../analysis/lookahead.js";
import { isWritten, type Numbered, numberSymbols } from "../analysis/numbering.js";
import { computeSets, type Sets } from "../analysis/sets.js";
import { ref } from "../grammar/expression.js";
import { claimName, type Expression, type Grammar, type Rule } from "../grammar/model.js";
import { DEFAULT_LIMITS, isError } from "../grammar/problem.js";
import { terminalOrderOf } from "../grammar/symbols.js";
import { everyName } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { OutOfBounds } from "./branches.js";
import { Factoriser, substitute } from "./factor.js";
import { withoutLeftRecursion } from "./recursion.js";

/** How often one repair may open a rule, a choice or a loop. */
const MOST_OPENINGS = 500;
/** A repair can show a conflict in the rules that use it, which the next round takes up. */
const MOST_ROUNDS = 10;

/** For each rule that changed: itself, then its helpers. */
type Changes = Map<string, Rule[]>;

/** Runs a repair, and gives nothing if it passes its bounds. */
function bounded<Result>(repair: (spend: () => void) => Result): Result | undefined {
  let left = MOST_OPENINGS;
  try {
    return repair(() => {
      left--;
      if (left < 0) throw new OutOfBounds();
    });
  } catch (error) {
    if (error instanceof OutOfBounds) return undefined;
    throw error;
  }
}

function recursionChanges(numbered: Numbered, sets: Sets, lookahead: Lookahead): Changes {
  const changes: Changes = new Map();
  for (const group of leftCycles(numbered, sets)) {
    const settled = new Set<string>();
    // The first rule goes last, and takes the loop: it is usually the one that others call.
    for (const { owner } of group.filter(isWritten).reverse()) {
      const { name } = owner;
      const isKept = numbered.grammar.left.includes(name);
      const expression = isKept
        ? undefined
        : bounded((spend) =>
            withoutLeftRecursion(name, owner.expression, settled, lookahead, spend),
          );
      if (expression) {
        lookahead.define(name, expression);
        changes.set(name, [{ ...owner, expression }]);
      }
      settled.add(name);
    }
  }
  return changes;
}

/** The rule with its new expression, then its helpers, which get their final names here. */
function withHelpers(
  rule: Rule,
  expression: Expression,
  drafts: ReadonlyMap<string, Expression>,
  taken: Set<string>,
): Rule[] {
  const finalNames = new Map<string, string>();
  const helpers: Rule[] = [];
  let main = { ...rule, expression };
  for (const [draftName, body] of [...drafts].reverse()) {
    // If the whole rule became one loop, the loop needs no other name.
    const isWhole = expression.op === "ref" && expression.name === draftName;
    const name = isWhole ? rule.name : claimName(`${rule.name}_rest`, taken);
    finalNames.set(draftName, name);
    if (isWhole) main = { ...rule, expression: body };
    else helpers.push({ kind: "rule", name, expression: body, at: rule.at });
  }
  return [main, ...helpers].map((made) => {
    let renamed = made.expression;
    for (const [draftName, name] of finalNames) renamed = substitute(renamed, draftName, ref(name));
    return { ...made, expression: renamed };
  });
}

function factored(
  rule: Rule,
  lookahead: Lookahead,
  grammar: Grammar,
  taken: Set<string>,
): Rule[] | undefined {
  let count = 0;
  const draftName = (): string => {
    count++;
    return `<${rule.name} ${count}>`;
  };
  return bounded((spend) => {
    const factoriser = new Factoriser(
      lookahead,
      grammar.greedy.includes(rule.name),
      spend,
      draftName,
    );
    const repaired = factoriser.repair(rule.expression);
    if (repaired === rule.expression) return undefined;
    const expression = factoriser.inlineHelpers(repaired);
    const rules = withHelpers(rule, expression, factoriser.helpers, taken);
    const isMalformed = rules.some((made) => ruleProblems(made, DEFAULT_LIMITS).some(isError));
    return isMalformed ? undefined : rules;
  });
}

function conflictChanges(numbered: Numbered, lookahead: Lookahead): Changes {
  const { grammar, productions } = numbered;
  const taken = new Set(everyName(grammar));
  const changes: Changes = new Map();
  for (const { owner } of productions.filter(isWritten)) {
    if (lookahead.isClean(owner.expression)) continue;
    if (lookahead.beginsWith(owner.expression, owner.name)) continue;
    const rules = factored(owner, lookahead, grammar, taken);
    if (rules) changes.set(owner.name, rules);
  }
  return changes;
}

/**
 * Removes left recursion and factors conflicts, as far as the bounds allow. The language stays the
 * same, and a rule that needs no change stays the same object. Helpers follow their rule.
 */
export function repair(original: Grammar): Grammar {
  let grammar = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const numbered = numberSymbols(grammar);
    const sets = computeSets(numbered);
    const lookahead = new Lookahead(numbered, sets);
    const recursion = recursionChanges(numbered, sets, lookahead);
    const changes = recursion.size ? recursion : conflictChanges(numbered, lookahead);
    if (!changes.size) break;
    grammar = {
      ...grammar,
      rules: grammar.rules.flatMap((rule) => changes.get(rule.name) ?? rule),
    };
  }
  return grammar === original ? grammar : { ...grammar, terminalOrder: terminalOrderOf(original) };
}
