import { bnfToLl1 } from "../analysis/ll1-form.js";
import { type Diagnostic, refuseErrors } from "../diagnostics/diagnostic.js";
import { writeHtml } from "../emit/html.js";
import { settleStandIns, toBnf, toPeg } from "../grammar/forms.js";
import { renumber } from "../grammar/lower.js";
import type { Grammar } from "../grammar/model.js";
import { withNamedStandIns } from "../grammar/terminals.js";
import type { ReadOptions } from "../notations/load.js";
import { loopProblems } from "../notations/losses.js";
import { withTurnsFirst } from "../notations/preference.js";
import { NOTATIONS } from "../notations/registry.js";
import { writeTurtle } from "../notations/ttl/write.js";
import { writeNotation } from "../notations/write.js";
import { type GrammarInput, readOrRefuse } from "./compile.js";

export const OUTPUT_NOTATIONS = [...NOTATIONS, "ttl", "html"] as const;
export type OutputNotation = (typeof OUTPUT_NOTATIONS)[number];

export interface ConvertOptions extends ReadOptions {
  readonly to: OutputNotation;
  readonly form?: "bnf" | "peg" | "ll1";
  readonly renumber?: boolean;
}

export interface Written {
  text: string;
  diagnostics: Diagnostic[];
}

const FORMS = {
  bnf: (grammar: Grammar) => settleStandIns(toBnf(grammar)),
  peg: (grammar: Grammar) => settleStandIns(toPeg(grammar)),
  ll1: (grammar: Grammar) => bnfToLl1(settleStandIns(toBnf(grammar))),
};

/** Where a notation has no place for FIRST and FOLLOW, they go beside the rule. */
function withSetsAsNotes(grammar: Grammar): Grammar {
  const rules = grammar.rules.map((rule) => {
    const sets = Object.entries({ first: rule.first, follow: rule.follow }).filter(
      ([, set]) => set?.length,
    );
    return {
      ...rule,
      notes: [...(rule.notes ?? []), ...sets.map(([name, set]) => `${name}: ${set?.join(" ")}`)],
    };
  });
  return { ...grammar, rules };
}

/** Writes a grammar in a notation. Warnings tell what the notation cannot say. */
export function convert(input: GrammarInput, options: ConvertOptions): Written {
  const { to, form } = options;
  if (!OUTPUT_NOTATIONS.includes(to)) {
    throw new TypeError(
      `There is no notation ${JSON.stringify(to)}. Use ${OUTPUT_NOTATIONS.join(", ")}.`,
    );
  }
  let { grammar, warnings: diagnostics } = readOrRefuse(input, options);
  if (options.renumber) grammar = renumber(grammar);
  if (form) {
    diagnostics = [...diagnostics, ...refuseErrors(loopProblems(grammar, `The form ${form}`))];
    grammar = FORMS[form](grammar);
  }
  if (to === "html")
    return { text: writeHtml(withNamedStandIns(withTurnsFirst(grammar))), diagnostics };
  if (to !== "sxp") grammar = withSetsAsNotes(grammar);
  if (to === "ttl") return { text: writeTurtle(withTurnsFirst(grammar)), diagnostics };
  const { text, problems } = writeNotation(grammar, to);
  return { text, diagnostics: [...diagnostics, ...refuseErrors(problems)] };
}
