import { references } from "./expression.js";
import { append, cycles, reachable } from "./graph.js";
import { END_OF_INPUT, type Grammar, passRule, rulesByName, startNames } from "./model.js";

/** Which rules use which, by name. */
export interface Uses {
  used(name: string): readonly string[];
  users(name: string): readonly string[];
  /** The rules that lie on a cycle. */
  readonly recursive: ReadonlySet<string>;
  /** The names that reach recursion, an external terminal or `_eof`, and so fit in no terminal. */
  readonly irregular: ReadonlySet<string>;
}

export function usesOf(grammar: Grammar): Uses {
  const usedBy = new Map<string, string[]>();
  const usersOf = new Map<string, string[]>();
  for (const [name, rule] of rulesByName(grammar)) {
    const names = [...new Set(references(rule.expression).map((reference) => reference.name))];
    usedBy.set(name, names);
    for (const used of names) append(usersOf, used, name);
  }
  const used = (name: string): string[] => usedBy.get(name) ?? [];
  const users = (name: string): string[] => usersOf.get(name) ?? [];
  const recursive = new Set(cycles(usedBy.keys(), used).flat());
  const irregular = reachable([...recursive, ...grammar.externals, END_OF_INPUT], users);
  return { used, users, recursive, irregular };
}

/** The names that a start rule, `@pass` or a delimiter leads to. */
export function reachableNames(grammar: Grammar, uses: Uses): Set<string> {
  const pass = passRule(grammar);
  const skipped = pass ? references(pass.expression).map(({ name }) => name) : [];
  const delimiters = (grammar.delimiters ?? []).map(({ by }) => by);
  return reachable([...startNames(grammar), ...skipped, ...delimiters], uses.used);
}

/** Each name once: the defined ones, the external ones, then those that are only used. */
export function everyName(grammar: Grammar): string[] {
  const defined = [...rulesByName(grammar).values()];
  const users = [...defined, ...grammar.rules.filter(({ kind }) => kind === "pass")];
  const used = users.flatMap(({ expression }) => references(expression)).map(({ name }) => name);
  return [...new Set([...defined.map(({ name }) => name), ...grammar.externals, ...used])];
}
