import { missingDirectives } from "../grammar/directives.js";
import { transform, ungroup } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import { type Grammar, type Place, type Rule, rulesByName } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { isError } from "../grammar/problem.js";
import { load, type ReadFile } from "./load.js";
import { definition, type Syntax } from "./shared/layout.js";
import { asPragmas, REREAD_LIMITS, WRITERS } from "./write.js";

type Edit = [at: Place, text: string];

/** The edits that put `made`, a rule and its helpers, where the old rule stands. */
function editsFor(
  { source, document }: ReadFile,
  old: Place,
  made: Rule[],
  syntax: Syntax,
): Edit[] {
  const written = source.text.slice(old.start, old.end);
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const indent = /[^\S\n\r]*$/.exec(
    source.text.slice(source.text.lastIndexOf("\n", old.start) + 1, old.start),
  )?.[0];
  const head =
    written.slice(0, Math.max(0, written.indexOf(syntax.defines))).replace(/\s$/, "") ||
    syntax.head(made[0]);
  const ends = /[;.]$/.test(written) && syntax.ends ? ` ${written.at(-1)}` : "";
  const places = [
    old,
    ...document.continuations.filter(([name]) => name === made[0].name).map(([, at]) => at),
  ];
  const inside = document.comments.filter(({ at }) =>
    places.some(({ start, end }) => at.start > start && at.start < end),
  );
  const lines = [
    ...inside.map(({ at }) => source.text.slice(at.start, at.end)),
    ...made.flatMap((rule, index) =>
      definition(index ? syntax.head(rule).padEnd(head.length) : head, rule.expression, {
        ...syntax,
        ends,
      }).split("\n"),
    ),
  ];
  return places.map((at) => [at, at === old ? lines.join(newline + indent) : ""]);
}

/** What a grammar's rules say, apart from how their choices and sequences are grouped. */
function gist(grammar: Grammar): string {
  return [...rulesByName(grammar).values()]
    .map((rule) => `${rule.name} ${printExpression(transform(rule.expression, ungroup))}`)
    .sort()
    .join("\n");
}

/**
 * The files' own text, with only the rules that differ between `before` and `after` written anew.
 * Returns nothing if that text would not read as `after`.
 */
export function rewriteInPlace(
  files: readonly ReadFile[],
  before: Grammar,
  after: Grammar,
): string | undefined {
  const notation = files[0]?.notation;
  if (!notation || files.some((file) => file.notation !== notation)) return undefined;
  const { syntax } = WRITERS[notation];
  const old = rulesByName(before);
  const changed = new Map<Place, Rule[]>();
  for (const rule of rulesByName(after).values()) {
    if (rule !== old.get(rule.name) && rule.at) append(changed, rule.at, rule);
  }
  if (changed.size && !syntax) return undefined;
  const texts = files.map((file) => {
    const edits = [...changed].flatMap(([at, made]) =>
      syntax && at.source === file.source ? editsFor(file, at, made, syntax) : [],
    );
    edits.sort(([a], [b]) => b.start - a.start);
    const text = edits.reduce(
      (whole, [at, part]) => whole.slice(0, at.start) + part + whole.slice(at.end),
      file.source.text,
    );
    return /[\n\r]$/.test(text) ? text : `${text}\n`;
  });
  const text = texts.join("\n");
  const { grammar, problems } = load([{ name: "", text }], { ...REREAD_LIMITS, from: notation });
  if (problems.some(isError) || gist(grammar) !== gist(after)) return undefined;
  const directives = asPragmas(missingDirectives(after, grammar), notation);
  return text + directives.map((line) => `${line}\n`).join("");
}
