import { missingDirectives } from "../grammar/directives.js";
import { transform, ungroup } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import { type Grammar, type Place, type Rule, rulesByName } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { isError } from "../grammar/problem.js";
import { touchesProse } from "./documents/prose.js";
import { load, type ReadFile } from "./load.js";
import { REGISTRY } from "./registry.js";
import { definition, type Syntax, syntaxIn } from "./shared/layout.js";
import { asPragmas, REREAD_LIMITS } from "./write.js";

interface Edit {
  readonly at: Place;
  readonly text: string;
}

function textAt({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

/** The line break, and the blanks and quote marks before `place`, with which each further line begins. */
function lineStart({ source, start }: Place): string {
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const before = source.text.slice(source.text.lastIndexOf("\n", start) + 1, start);
  return newline + (/^[ \t>]*$/.test(before) ? before : /[^\S\n\r]*$/.exec(before)?.[0]);
}

/** The edits that put `made`, a rule and its helpers, where the old rule stands. */
function editsFor(file: ReadFile, old: Place, made: Rule[], syntax: Syntax): Edit[] {
  const { document } = file;
  const written = textAt(old);
  const writtenHead = written.slice(0, Math.max(0, written.indexOf(syntax.defines)));
  const hasPlainHead = !writtenHead.includes(";") && !touchesProse(file, old);
  const head = (hasPlainHead && writtenHead.replace(/\s$/, "")) || syntax.head(made[0]);
  const ends = /[;.]$/.test(written) && syntax.ends ? ` ${written.at(-1)}` : "";
  const continuations = document.continuations.filter(({ name }) => name === made[0].name);
  const places = [old, ...continuations.map(({ at }) => at)];
  const innerComments = document.comments
    .filter(({ at }) => places.some(({ start, end }) => at.start > start && at.start < end))
    .map(({ at }) => textAt(at));
  const definitions = made.flatMap((rule, index) => {
    const ownHead = index === 0 ? head : syntax.head(rule).padEnd(head.length);
    return definition(ownHead, rule.expression, { ...syntax, ends }).split("\n");
  });
  const text = [...innerComments, ...definitions].join(lineStart(old));
  const edits = [{ at: old, text }, ...continuations.map(({ at }) => ({ at, text: "" }))];
  return edits.map((edit) => keepingProse(file, edit));
}

/** The edit, followed by any page break or other prose that stood within the text it replaces. */
function keepingProse(file: ReadFile, { at, text }: Edit): Edit {
  if (!touchesProse(file, at)) return { at, text };
  const grammar = file.grammarText?.slice(at.start, at.end) ?? "";
  const prose = textAt(at).replace(/\S/g, (unit, offset: number) =>
    grammar[offset] === unit ? " " : unit,
  );
  const lines = prose
    .split(/(?=\r\n|(?<!\r)\n)/)
    .map((line) => (line.trim() ? line : line.replaceAll(" ", "")));
  return { at, text: text + lines.join("") };
}

function applyEdits(original: string, edits: readonly Edit[]): string {
  const lastFirst = [...edits].sort((a, b) => b.at.start - a.at.start);
  let edited = original;
  for (const { at, text } of lastFirst) {
    edited = edited.slice(0, at.start) + text + edited.slice(at.end);
  }
  return edited;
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
  // Nothing that is added at the end of a document would be read.
  const hasDocument = files.some(({ grammarText }) => grammarText !== undefined);
  if (hasDocument && files.length > 1) return undefined;
  const { writer } = REGISTRY[notation];
  const syntax = writer?.syntax && syntaxIn(before, writer.syntax);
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
    const text = applyEdits(file.source.text, edits);
    return /[\n\r]$/.test(text) ? text : `${text}\n`;
  });
  const text = texts.join("\n");
  const { grammar, problems } = load([{ name: "", text }], { ...REREAD_LIMITS, from: notation });
  if (problems.some(isError) || gist(grammar) !== gist(after)) return undefined;
  const directives = asPragmas(missingDirectives(after, grammar), notation);
  if (hasDocument && directives.length) return undefined;
  return text + directives.map((line) => `${line}\n`).join("");
}
