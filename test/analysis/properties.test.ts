import { expect, test } from "vitest";
import {
  check,
  compile,
  describeTables,
  fix,
  generate,
  readGrammar,
  toRegExp,
} from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { language, matches, textbook } from "../support/naive.js";
import { accepted, failure } from "../support/parsing.js";
import {
  allStrings,
  LETTERS,
  randomExpression,
  randomGrammar,
  seededRandom,
  seeds,
} from "../support/random.js";

const errorsOf = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error");
const grammars = (count) => seeds(count).map((seed) => randomGrammar(seededRandom(seed)));
const sorted = (set) => [...set].sort();

test("verdicts, sets and accepted strings agree with the textbook", () => {
  const strings = allStrings(LETTERS, 4);
  let ll1Count = 0;
  for (const text of grammars(700)) {
    const grammar = readGrammar(text);
    const { first, follow, isLl1 } = textbook(grammar);
    expect(errorsOf(check(text)).length === 0, text).toBe(isLl1);
    if (!isLl1) continue;
    ll1Count++;
    const tables = compile(text);
    const { FIRST, FOLLOW } = describeTables(tables);
    for (const name of follow.keys()) {
      expect([FIRST[name], FOLLOW[name]], text).toEqual([
        sorted(first.get(name)),
        sorted(follow.get(name)),
      ]);
    }
    expect(sorted(accepted(createParser(tables), strings)), text).toEqual(
      sorted(language(grammar, 4).sentences),
    );
  }
  expect(ll1Count).toBeGreaterThan(150);
});

test("each suggestion leads on to a sentence, none is missing, and errors expect the same", () => {
  for (const text of grammars(400).filter((grammar) => !errorsOf(check(grammar)).length)) {
    const parser = createParser(compile(text));
    const { sentences, prefixes } = language(readGrammar(text), 4);
    const viable = prefixes();
    for (const prefix of [...viable].filter(({ length }) => length < 4)) {
      const next = LETTERS.filter((letter) => viable.has(prefix + letter)).map(
        (letter) => `'${letter}'`,
      );
      const wanted = [...next, ...(sentences.has(prefix) ? ["_eof"] : [])];
      expect(sorted(parser.complete(prefix).expected), `${text}\n${prefix}`).toEqual(wanted);
      expect(sorted(failure(() => parser.parse(`${prefix}?`)).expected)).toEqual(wanted);
    }
  }
});

test("each conflict's example is a shortest input that reaches its choice", () => {
  let count = 0;
  for (const text of grammars(300)) {
    const diagnostics = check(text);
    if (diagnostics.some(({ code }) => code === "unproductive")) continue;
    for (const { code, start, end, example, message } of diagnostics.filter(
      (found) => found.example?.length < 4,
    )) {
      const part = text.slice(start, end);
      // The choice of `x+` comes after a first x. Elsewhere it is where the part begins.
      const isAfter =
        code === "first-follow" && /^repeated: .*\*$/m.test(message) && /\+\)*$/.test(part);
      const marked = `${text.slice(0, start)}(${isAfter ? `${part} '!'?` : `'!'? ${part}`})${text.slice(end)}`;
      const reaching = [...language(readGrammar(marked), example.length + 1).prefixes()].filter(
        (prefix) => prefix.endsWith("!"),
      );
      expect(reaching, marked).toContain(`${example.map((name) => name[1]).join("")}!`);
      expect(Math.min(...reaching.map(({ length }) => length)), marked).toBe(example.length + 1);
      expect(message).not.toMatch(/\b_[stu]_\d/);
      count++;
    }
  }
  expect(count).toBeGreaterThan(100);
});

test("fix never changes the language, and what it calls repaired is LL(1)", () => {
  let [repaired, tried] = [0, 0];
  for (const text of grammars(300).filter((grammar) => errorsOf(check(grammar)).length)) {
    const result = fix(text);
    expect(
      sorted(language(readGrammar(result.text), 4).sentences),
      `${text}\n\n${result.text}`,
    ).toEqual(sorted(language(readGrammar(text), 4).sentences));
    const isRepaired = errorsOf(result.diagnostics).length === 0;
    expect(errorsOf(check(result.text)).length === 0, `${text}\n\n${result.text}`).toBe(isRepaired);
    tried++;
    repaired += isRepaired;
  }
  expect(repaired / tried).toBeGreaterThan(0.5);
});

test("generated sentences are in the language, and cover it", () => {
  for (const text of grammars(150).filter((grammar) => !errorsOf(check(grammar)).length)) {
    const { sentences, uncovered } = generate(text, { maxTokens: 4 });
    const { sentences: known } = language(readGrammar(text), 4);
    expect(uncovered, text).toEqual([]);
    expect(
      sentences.filter((sentence) => sentence.length <= 4 && !known.has(sentence)),
      text,
    ).toEqual([]);
  }
});

test("the automaton and toRegExp agree with a naive matcher", () => {
  const atoms = ["'a'", "'ab'", "[ab]", "[^a]", "#x1F600", "[b-#x1F601]", "%i'A'", "''"];
  const strings = allStrings(["a", "b", "A", "😀"], 4);
  for (const seed of seeds(250)) {
    const text = `T ::= ${randomExpression(seededRandom(seed), atoms, 3, ["|", " ", " ", "-", "?", "*", "+"])}`;
    const [rule] = readGrammar(text).rules;
    const wanted = new Set(strings.filter((string) => matches(rule.expression, string)));
    if (check(text).some(({ code }) => code === "unproductive"))
      expect([...wanted], text).toEqual([]);
    else expect(accepted(createParser(compile(text)), strings), text).toEqual([...wanted]);
    const pattern = new RegExp(toRegExp(rule).source, "y");
    const longest = (string) =>
      [...string, ""]
        .map((_, count) => [...string].slice(0, count).join(""))
        .findLast((prefix) => wanted.has(prefix));
    const found = (string) => string.match(new RegExp(pattern))?.[0];
    expect(strings.map(found), text).toEqual(strings.map(longest));
  }
});
