import { printExpression } from "../../src/grammar/print.js";
import { load } from "../../src/notations/load.js";

/** A file's notation, its rules in W3C EBNF, and each problem's code with the text that it marks. */
export function reading(text, options?) {
  const { files, grammar, problems } = load([{ name: "grammar.txt", text }], options);
  return {
    notation: files[0].notation,
    rules: grammar.rules.map(({ name, expression }) => `${name}: ${printExpression(expression)}`),
    // A name that is given in prose has its warning whatever the notation.
    problems: problems
      .filter(({ code }) => code !== "undefined")
      .map(({ code, at }) => `${code} ${text.slice(at.start, at.end)}`),
  };
}
