import { classMembers } from "../../grammar/characters.js";
import { missingDirectives } from "../../grammar/directives.js";
import { itemsOf } from "../../grammar/expression.js";
import {
  type Expression,
  type Grammar,
  grammarOf,
  type Rule,
  rulesByName,
  startNames,
} from "../../grammar/model.js";
import { printable } from "../../runtime/errors/excerpt.js";
import { commented, joinLines, lineComments } from "../shared/layout.js";

const PREFIXES = {
  dc: "http://purl.org/dc/terms/",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  "": "http://example.org/grammar#",
  re: "http://www.w3.org/2000/10/swap/grammar/regex#",
  g: "http://www.w3.org/2000/10/swap/grammar/ebnf#",
};

const comment = lineComments("#");

function string(text: string): string {
  return printable(JSON.stringify(text.replace(/\p{Cs}/gu, "\ufffd")));
}

function resource(name: string): string {
  if (/^\w([\w-]*)$/.test(name)) return `:${name}`;
  return `<${PREFIXES[""]}${encodeURIComponent(name.replace(/\p{Cs}/gu, "\ufffd"))}>`;
}

function regularClass(text: string): string {
  const character = (code: number): string => {
    const plain = String.fromCodePoint(code);
    if (/[!-~]/.test(plain)) return plain.replace(/[\\\][^-]/, "\\$&");
    const digits = code.toString(16).toUpperCase();
    return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
  };
  const members = classMembers(text).map(({ first, last }) =>
    first === last ? character(first) : `${character(first)}-${character(last)}`,
  );
  return `[${/^\^./s.test(text) ? "^" : ""}${members.join("")}]`;
}

function object(expression: Expression, prefix: string, indent: string): string {
  if (expression.op === "ref") return resource(expression.name);
  if (expression.op === "literal") return string(expression.text);
  return `[ ${properties(expression, prefix, indent)} ]`;
}

function properties(expression: Expression, prefix: string, indent: string): string {
  const inner = `${indent}  `;
  const list = (items: readonly Expression[]): string =>
    `(${items.map((item) => `\n${inner}${object(item, prefix, inner)}`).join("")}\n${indent})`;
  switch (expression.op) {
    case "ref":
    case "literal":
      return `${prefix}:seq ${list([expression])}`;
    case "istr":
      return `re:istr ${string(expression.text)}`;
    case "hex":
    case "range":
      return `re:matches ${string(regularClass(expression.text))}`;
    case "alt":
    case "seq":
    case "diff": {
      // The rule's own label is its name, so an alternative has a property of its own.
      const name = expression.nodeType ? `dc:title ${string(expression.nodeType)}; ` : "";
      return `${name}${prefix}:${expression.op} ${list(expression.items)}`;
    }
    default: {
      const own = `${prefix}:${expression.op} ${object(itemsOf(expression)[0], prefix, indent)}`;
      if (expression.op !== "rept") return own;
      const max = expression.max === Infinity ? '"*"' : expression.max;
      return `${prefix}:min ${expression.min}; ${prefix}:max ${max}; ${own}`;
    }
  }
}

/** The statements about one rule, without the prefixes. */
export function ruleToTurtle({ name, id, kind, expression }: Rule): string {
  const identifier = id ? `  dc:identifier ${string(id)};\n` : "";
  const body = properties(expression, kind === "rule" ? "g" : "re", "  ");
  return `${resource(name)} rdfs:label ${string(name)};\n${identifier}  ${body} .`;
}

export function writeTurtle(grammar: Grammar): string {
  const rules = rulesByName(grammar);
  // The gem points at a start rule by its id.
  const starts = startNames(grammar).map((name) => resource(rules.get(name)?.id ?? name));
  const directives = missingDirectives(grammar, grammarOf(grammar.rules, { start: grammar.start }));
  const remarks = directives.map((line) => `;\n  rdfs:comment ${string(line)}`);
  return joinLines([
    ...Object.entries(PREFIXES).map(([prefix, iri]) => `@prefix ${prefix}: <${iri}>.`),
    "",
    `:language rdfs:isDefinedBy <>; g:start ${starts.join(", ")}${remarks.join("")} .`,
    ...grammar.rules.flatMap((rule) => [
      "",
      ...commented(rule, rule.kind === "terminals" ? "" : ruleToTurtle(rule), comment),
    ]),
    "",
    ...comment(grammar.comments),
  ]);
}
