/** Inputs that would cost a naive parser exponential time, or its stack. */
import { additions, type GrammarFile, type SharedData } from "../shared-data.js";

export type Outcome = "parses" | "is an error" | "is refused";

export interface LimitCase {
  name: string;
  text: string;
  allowed: Outcome[];
}

export interface LimitGroup {
  title: string;
  grammar(data: SharedData): GrammarFile;
  start?: string;
  /** Whether to build it without `@resolve all`. */
  isAsWritten?: boolean;
  cases: LimitCase[];
}

const PARENTHESES = 10_000;
const OPERATORS = 1_000_000;
const DHALL_DEPTH = 100;

function nested(depth: number, open: string, inside: string, close: string): string {
  return open.repeat(depth) + inside + close.repeat(depth);
}

function parses(name: string, text: string): LimitCase {
  return { name, text, allowed: ["parses"] };
}

function nestedDhall(open: string, close: string): LimitCase {
  return parses(`${open}…${close}`, nested(DHALL_DEPTH, open, "x", close));
}

export const LIMIT_GROUPS: LimitGroup[] = [
  {
    title: "s ::= s s | 'a'",
    grammar: () => ({ name: "pairs", text: "s ::= s s | 'a'" }),
    cases: [
      parses("100 letters", "a".repeat(100)),
      { name: "100,000 letters", text: "a".repeat(100_000), allowed: ["is refused"] },
    ],
  },
  {
    title: "10,000 parentheses that may open an arrow function",
    grammar: () => additions("test/published/arrows.ebnf"),
    cases: [
      parses("groups", `${nested(PARENTHESES, "(", "a", ")")};`),
      parses("groups around an arrow", `${nested(PARENTHESES, "(", "(a) => a", ")")};`),
      parses("default values", `${nested(PARENTHESES, "(a = ", "1", ") => a")};`),
      { name: "never closed", text: `${"(a = ".repeat(PARENTHESES)}1;`, allowed: ["is an error"] },
    ],
  },
  {
    title: "A chain of a million operators",
    grammar: () => additions("grammars/formula.ebnf"),
    isAsWritten: true,
    cases: [
      parses("leaning left", `${"a-".repeat(OPERATORS)}a`),
      parses("leaning right", `${"a**".repeat(OPERATORS)}a`),
      parses("prefix", `${"-".repeat(OPERATORS)}a`),
      parses("postfix", `a${".b".repeat(OPERATORS)}`),
      parses("mixfix", `${"a?b:".repeat(OPERATORS)}c`),
      { name: "no last operand", text: "a**".repeat(OPERATORS), allowed: ["is an error"] },
    ],
  },
  {
    title: "Dhall nested 100 deep",
    grammar: (data) => data.published("dhall.abnf"),
    start: "complete-dhall-file",
    cases: [
      nestedDhall("(", ")"),
      nestedDhall("[ ", " ]"),
      nestedDhall("{ a = ", " }"),
      nestedDhall("f (", ") y"),
      nestedDhall("\\(a : T) -> ", ""),
      nestedDhall("let a = ", " in a"),
      // Only a comment in the grammar keeps `if` from being a name, so this has very many parses.
      { ...nestedDhall("if a then ", " else b"), allowed: ["parses", "is refused"] },
      nestedDhall('"${', '}"'),
      parses("comments", `${nested(DHALL_DEPTH, "{- ", "", " -}")} x`),
      { name: "never closed", text: `${"(".repeat(DHALL_DEPTH)}x`, allowed: ["is an error"] },
    ],
  },
];
