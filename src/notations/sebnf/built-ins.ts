import type { Rule } from "../../grammar/model.js";
import { readBuiltInRules } from "../shared/w3c-rules.js";

const BUILT_IN = `
  @pass [#x9-#xD#x20]+

  IDENTIFIER ::= [A-Za-z_] [0-9A-Za-z_]*
  NUMBER     ::= [0-9]+ ('.' [0-9]+)?
`;

/** What SEBNF skips, and the terminals that `_name` and `#amount` stand for. */
interface BuiltIns {
  readonly pass: Rule;
  readonly identifier: Rule;
  readonly number: Rule;
}

let builtIns: BuiltIns | undefined;

export function sebnfBuiltIns(): BuiltIns {
  if (!builtIns) {
    const [pass, identifier, number] = readBuiltInRules({ name: "SEBNF", text: BUILT_IN });
    builtIns = {
      pass,
      identifier: { ...identifier, kind: "terminal" },
      number: { ...number, kind: "terminal" },
    };
  }
  return builtIns;
}
