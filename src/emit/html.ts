import { bnfToLl1 } from "../analysis/ll1-form.js";
import { alternativeNames } from "../grammar/alternatives.js";
import { missingDirectives } from "../grammar/directives.js";
import { toBnf } from "../grammar/forms.js";
import {
  commentsOf,
  type Expression,
  type Grammar,
  grammarOf,
  type Rule,
  rulesByName,
  startNames,
} from "../grammar/model.js";
import { atom, printExpression, printName, W3C_STYLE } from "../grammar/print.js";
import { usesOf } from "../grammar/uses.js";
import { definition } from "../notations/shared/layout.js";
import { W3C_SYNTAX } from "../notations/w3c/write.js";
import { printable } from "../runtime/errors/excerpt.js";
import { drawDiagram } from "./diagram.js";
import { DIAGRAM_CSS, THEME_CSS } from "./theme.js";

const PAGE_CSS = `
body { margin: 0 auto; padding: 1rem; max-width: 62rem; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
a { color: var(--accent); text-decoration: none; } a:hover { text-decoration: underline; }
nav { columns: 14rem; } nav a { display: block; }
section { border-top: 1px solid var(--line); margin-top: 1.5rem; } section:target h2 { color: var(--accent); }
h2 small, dt, .comment { color: var(--muted); font-weight: normal; }
pre { background: var(--panel); padding: .6rem .8rem; border-radius: 6px; white-space: pre-wrap; }
dl { display: grid; grid-template-columns: 5rem 1fr; gap: .2rem .5rem; } dd { margin: 0; }
pre, dd { font: 13px/1.7 ui-monospace, monospace; }
@media (max-width: 600px) { h1 { font-size: 1.5rem; } h2 { font-size: 1.2rem; } nav { columns: 2; } dl { grid-template-columns: 4rem 1fr; } }
`;

const LEVELS_CSS = `
table { border-collapse: collapse; } caption { text-align: left; color: var(--muted); }
th, td { border-top: 1px solid var(--line); padding: .2rem 1.5rem .2rem 0; text-align: left; }
th { overflow-wrap: normal; padding-right: 1rem; }
td { font: 13px/1.7 ui-monospace, monospace; }
`;

/** Stands on each side of a name in a rule's text. The printer writes no control character. */
const NAME_MARK = "\x01";

function escapeHtml(text: string): string {
  const visible = text.split("\n").map(printable).join("\n");
  return visible.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An id that needs no escaping, and differs for different names. */
export function anchorOf(name: string): string {
  return `rule-${name.replace(/[^\w-]/g, (character) => `.${character.charCodeAt(0).toString(16)}.`)}`;
}

/** The diagram of a rule, in which each defined name links to its anchor. */
export function ruleDiagram(rule: Rule, rules: ReadonlyMap<string, Rule>): string {
  return drawDiagram(rule.expression, (name) => ({
    href: rules.has(name) ? `#${anchorOf(name)}` : undefined,
    isTerminal: rules.get(name)?.kind !== "rule",
  }));
}

/** The levels of `@precedence`. A name links to its rule, or to the rule that has the alternative. */
function levelsTable({ precedence = [] }: Grammar, rules: ReadonlyMap<string, Rule>): string {
  if (!precedence.length) return "";
  const homes = new Map<string, string>();
  for (const rule of rules.values()) {
    for (const name of [rule.name, ...alternativeNames(rule)]) homes.set(name, rule.name);
  }
  const cell = (operator: Expression): string => {
    const text = escapeHtml(printExpression(operator));
    const home = operator.op === "ref" && homes.get(operator.name);
    return home ? `<a href="#${anchorOf(home)}">${text}</a>` : text;
  };
  const rows = precedence.map(
    ({ associativity, operators }, index) =>
      `<tr><td>${index + 1}</td><td>${escapeHtml(associativity)}</td><td>${operators.map(cell).join(" ")}</td></tr>`,
  );
  return `<table>
<caption>Precedence: a later level binds tighter</caption>
<tr><th>Level</th><th>Associativity</th><th>Operators</th></tr>
${rows.join("\n")}
</table>
`;
}

/** One page that needs nothing else: for each rule its diagram, text, users, FIRST and FOLLOW. */
export function writeHtml(grammar: Grammar): string {
  const rules = rulesByName(grammar);
  const sets = rulesByName(bnfToLl1(toBnf(grammar), { withRests: false }));
  const uses = usesOf(grammar);
  const link = (name: string, text = name): string =>
    rules.has(name) ? `<a href="#${anchorOf(name)}">${escapeHtml(text)}</a>` : escapeHtml(text);
  const ruleText = ({ name, id, expression }: Rule): string => {
    const names: string[] = [];
    const spell: typeof W3C_STYLE.spell = (part, print) => {
      if (part.op !== "ref") return W3C_STYLE.spell(part, print);
      const number = names.length;
      names.push(part.name);
      return atom(`${NAME_MARK}${number}${NAME_MARK}`);
    };
    const syntax = { ...W3C_SYNTAX, style: { ...W3C_STYLE, spell } };
    const head = W3C_SYNTAX.head({ kind: "rule", name, id, expression }).replaceAll(NAME_MARK, "");
    const pieces = definition(head, expression, syntax).split(NAME_MARK);
    const marked = pieces.map((piece, index) => {
      const isBetweenMarks = index % 2 === 1;
      if (!isBetweenMarks) return escapeHtml(piece);
      const used = names[Number(piece)];
      return link(used, printName(used));
    });
    return marked.join("");
  };
  const list = (title: string, names: readonly string[] | undefined): string =>
    names?.length ? `<dt>${title}</dt><dd>${names.map((name) => link(name)).join(" ")}</dd>` : "";
  const comments = (lines: readonly string[]): string =>
    lines.length ? `<p class="comment">${lines.map(escapeHtml).join("<br>")}</p>\n` : "";
  const section = (rule: Rule): string => `<section id="${anchorOf(rule.name)}">
<h2>${escapeHtml(rule.name)}${rule.kind === "terminal" ? " <small>terminal</small>" : ""}</h2>
${comments(commentsOf(rule))}${ruleDiagram(rule, rules)}<pre>${ruleText(rule)}</pre>
<dl>${list("Used by", uses.users(rule.name))}${list("FIRST", sets.get(rule.name)?.first)}${list("FOLLOW", sets.get(rule.name)?.follow)}</dl>
</section>`;
  const title = escapeHtml(`Grammar of ${startNames(grammar).join(", ")}`);
  const directives = missingDirectives(
    grammar,
    grammarOf([...rules.values()], { precedence: grammar.precedence }),
  );
  const loose = grammar.rules.filter(({ name }) => !rules.has(name)).flatMap(commentsOf);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${THEME_CSS}${PAGE_CSS}${grammar.precedence ? LEVELS_CSS : ""}${DIAGRAM_CSS}</style>
<h1>${title}</h1>
<nav aria-label="Rules">${[...rules.keys()].map((name) => link(name)).join("\n")}</nav>
${directives.length ? `<pre>${escapeHtml(directives.join("\n"))}</pre>\n` : ""}${levelsTable(grammar, rules)}${[...rules.values()].map(section).join("\n")}
${comments([...loose, ...grammar.comments])}</html>
`;
}
