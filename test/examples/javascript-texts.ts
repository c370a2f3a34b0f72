/** Turns the tokens of a program into text, whole or damaged. */
import { Random } from "../support/grammars/random.js";
import { randomProgram, type Tokens } from "./javascript-programs.js";

const STRAY = "( ) { } [ ] , ; : ? . = => ++ - ** ?? || a 1 if else class function \n".split(" ");
const WORD_OR_NUMBER = /[\w$.]/;
const OPERATOR = /[-+*/%<>=!&|^?]/;
const MAY_END_LINE = /^[;{,]$/;

/** Whether two tokens would read as something else with no space between them. */
function wouldJoin(before: string, after: string): boolean {
  if (before === "." || after === ".") return /[\d.?]/.test(before === "." ? after : before);
  const edges = [before.slice(-1), after[0]];
  return [WORD_OR_NUMBER, OPERATOR].some((kind) => edges.every((edge) => kind.test(edge)));
}

function gap(random: Random, before: string, after: string): string {
  if (MAY_END_LINE.test(before) && random.oneIn(3)) return random.pick(["\n", " // note\r\n"]);
  if (random.oneIn(40)) return " /* * / */ ";
  return wouldJoin(before, after) || random.oneIn(2) ? " " : "";
}

function textOf(random: Random, tokens: Tokens): string {
  return tokens
    .map((token, index) => (index ? gap(random, tokens[index - 1], token) + token : token))
    .join("");
}

export function programText(seed: number): string {
  const random = new Random(seed);
  return textOf(random, randomProgram(random));
}

/** Drops a pair of parentheses, which often leaves what only a handler can refuse. */
function dropParentheses(random: Random, tokens: Tokens): void {
  const open: number[] = [];
  const pairs: { from: number; to: number }[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token === "(") open.push(index);
    if (token === ")") pairs.push({ from: open.pop() ?? index, to: index });
  }
  if (!pairs.length) return;
  const { from, to } = random.pick(pairs);
  tokens.splice(to, 1);
  tokens.splice(from, 1);
}

/** Puts one operator in the place of another, which leaves the brackets whole. */
function swapOperator(random: Random, tokens: Tokens): void {
  const places = [...tokens.keys()].filter((index) => OPERATOR.test(tokens[index][0]));
  if (places.length) tokens[random.pick(places)] = random.pick(["=", "=>", "**", "??", "&&", ","]);
}

/** A program with one edit, which may or may not leave it valid. */
export function damagedText(seed: number): string {
  const random = new Random(seed);
  const tokens = randomProgram(random);
  const place = random.below(tokens.length);
  const edits = [
    () => tokens.splice(place, 1),
    () => tokens.splice(place, 0, random.pick(STRAY)),
    () => tokens.splice(place, 1, random.pick(STRAY)),
    () => dropParentheses(random, tokens),
    () => swapOperator(random, tokens),
  ];
  random.pick(edits)();
  return textOf(random, tokens);
}
