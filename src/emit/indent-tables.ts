import type { Analysis } from "../analysis/analyse.js";
import { bracketsOf } from "../analysis/brackets.js";
import { indentNames } from "../grammar/indent.js";
import { PASS_RULE } from "../grammar/model.js";
import type { IndentData } from "../runtime/tokens/indent/layout.js";
import { indentScanner } from "../runtime/tokens/indent/scanner.js";

interface IndentPart {
  readonly runtime: object;
  readonly data: IndentData;
  readonly asked: readonly number[];
}

export function indentPart({ numbered }: Analysis): IndentPart | undefined {
  const { grammar, terminals } = numbered;
  if (!grammar.indent) return undefined;
  const skipped = terminals.findLastIndex(({ name }) => name === PASS_RULE);
  const [indent, dedent, newline] = indentNames(grammar).map((wanted) => {
    const terminal = terminals.findIndex(({ kind, name }) => kind === "layout" && name === wanted);
    return terminal < 0 ? skipped : terminal;
  });
  const brackets = bracketsOf(numbered);
  return {
    runtime: indentScanner,
    data: { indent, dedent, newline, skipped, brackets },
    asked: brackets.map(([terminal]) => terminal),
  };
}
