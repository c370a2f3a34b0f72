/** The rows of docs/performance.md, and which measured rows each is taken from. */
import type { Result } from "./measure.js";
import type { SuiteName } from "./names.js";
import { leastFlattering } from "./processes.js";

interface Headline {
  title: string;
  suite: SuiteName;
  /** Matches a measured row as "work: unit". Of several such rows, the worst is shown. */
  source: RegExp;
}

/** In the page's order. */
const HEADLINES: Headline[] = [
  { title: "JSON to values by `parseFold`", suite: "fold", source: /mean: .*hand-written/ },
  { title: "JSON to values by handlers", suite: "values", source: /mean: .*hand-written/ },
  { title: "JSON to values by handlers", suite: "values", source: /mean: .*Chevrotain/ },
  { title: "The same, on the worst kind of JSON", suite: "values", source: /Chevrotain/ },
  { title: "JSON to a tree", suite: "trees", source: /mean: .*hand-written/ },
  {
    title: "Expressions to an AST, the worse of short and long",
    suite: "expressions",
    source: /jsep/,
  },
  { title: "Turtle to quads", suite: "turtle", source: /N3/ },
  { title: "SPARQL to trees, with `@collapse all`", suite: "sparql-collapsed", source: /Traqula/ },
  {
    title: "TOML to values from its ABNF, the worse of two files",
    suite: "toml",
    source: /^TOML to values.*smol-toml/,
  },
  { title: "Python to a tree, with `@collapse all`", suite: "python", source: /@collapse all/ },
  {
    title: "A key in 10,000 lines of JSON, to fresh colours and diagnostics in CodeMirror",
    suite: "editor",
    source: /Lezer's time$/,
  },
  {
    title: "Cold start with `ebnf-ll1/core`: load SPARQL and parse one query",
    suite: "cold",
    source: /ebnf-ll1\/core/,
  },
  { title: "`ebnf-ll1/core`", suite: "size", source: /^ebnf-ll1\/core:/ },
  { title: "`createParser` of `ebnf-ll1`", suite: "size", source: /^The runtime with moo:/ },
  { title: "The same, with the resolver", suite: "resolver-size", source: /resolver/ },
];

export const HEADLINE_SUITES = [...new Set(HEADLINES.map(({ suite }) => suite))];

/** The page's rows that come from a suite. A suite that was skipped has no rows, and gives none. */
export function headlineRows(suite: SuiteName, rows: Result[]): Result[] {
  if (rows.length === 0) return [];
  return HEADLINES.filter((headline) => headline.suite === suite).map(({ title, source }) => {
    const matching = rows.filter(({ work, unit }) => source.test(`${work}: ${unit}`));
    if (matching.length === 0) {
      throw new Error(`The suite ${suite} has no row ${source} for the headline "${title}".`);
    }
    return { ...leastFlattering(matching), work: title };
  });
}
