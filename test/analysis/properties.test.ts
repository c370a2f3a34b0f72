import { expect, test } from "vitest";
import { check, compile, describeTables, readGrammar, toRegExp } from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { LETTERS_ONLY, randomTerminal } from "../support/grammars/index.js";
import { anyOf, hex, literal, noneOf } from "../support/grammars/model.js";
import { printPart } from "../support/grammars/print.js";
import { LETTERS } from "../support/grammars/terminals.js";
import { accepted, failure } from "../support/parsing.js";
import { errorsOf, forAll, grammars } from "../support/property.js";
import { allStrings, seeds } from "../support/random.js";
import { readBack } from "../support/read-back.js";
import { matches } from "../support/reference/characters.js";
import { Reference } from "../support/reference/index.js";

const sorted = (names) => [...names].sort();
const spelt = (names) => names.map((name) => name[1]).join("");
const lettered = grammars(300, LETTERS_ONLY);

/** Returns the tables, if there are any. */
function expectTextbook({ files, model, reference }) {
  const { first, follow, isLl1 } = reference.textbook();
  const errors = errorsOf(check(files)).map(({ message }) => message);
  expect(errors.length === 0, errors[0]).toBe(isLl1);
  if (!isLl1) return undefined;
  const tables = compile(files);
  const { FIRST, FOLLOW } = describeTables(tables);
  const ofRules = (sets) =>
    Object.fromEntries(Object.keys(first).map((name) => [name, sorted(sets[name])]));
  expect([ofRules(FIRST), ofRules(FOLLOW)], model.start[0]).toEqual([first, follow]);
  return tables;
}

test("verdicts and sets agree with the textbook, with every feature", () => {
  const all = grammars(120);
  let ll1Count = 0;
  forAll("verdict", all, (grammar) => {
    if (expectTextbook(grammar)) ll1Count++;
  });
  expect(ll1Count / all.length).toBeGreaterThan(0.3);
  expect(ll1Count / all.length).toBeLessThan(0.8);
});

test("verdicts, sets and all short strings agree with the textbook, over four letters", () => {
  const strings = allStrings(LETTERS, 4);
  let ll1Count = 0;
  forAll("verdict", lettered, (grammar) => {
    const tables = expectTextbook(grammar);
    if (!tables) return;
    ll1Count++;
    expect(sorted(accepted(createParser(tables), strings))).toEqual(
      sorted(grammar.reference.sentences(4).map(spelt)),
    );
  });
  expect(ll1Count).toBeGreaterThan(100);
});

test("each suggestion leads on to a sentence, none is missing, and errors expect the same", () => {
  const ll1 = lettered.filter(({ reference }) => reference.textbook().isLl1);
  forAll("completion", ll1, ({ files, reference }) => {
    const parser = createParser(compile(files));
    for (const prefix of reference.prefixes(3).map(spelt)) {
      const { expected } = reference.parse(prefix);
      expect(sorted(parser.complete(prefix).expected), prefix).toEqual(expected);
      expect(sorted(failure(() => parser.parse(`${prefix}?`)).expected), prefix).toEqual(expected);
    }
  });
});

test("each conflict's example is a shortest input that reaches its choice", () => {
  let count = 0;
  forAll("examples", lettered, ({ files: [{ text }] }) => {
    const diagnostics = check(text);
    if (diagnostics.some(({ code }) => code === "unproductive")) return;
    for (const { code, start, end, example, message } of diagnostics.filter(
      (found) => found.example?.length < 4,
    )) {
      const part = text.slice(start, end);
      // The choice of `x+` comes after a first x. Elsewhere it is where the part begins.
      const isAfter =
        code === "first-follow" && /^repeated: .*\*$/m.test(message) && /\+\)*$/.test(part);
      const marked = `${text.slice(0, start)}(${isAfter ? `${part} '!'?` : `'!'? ${part}`})${text.slice(end)}`;
      const reaching = new Reference(readBack(marked))
        .prefixes(example.length + 1)
        .map(spelt)
        .filter((prefix) => prefix.endsWith("!"));
      expect(reaching, marked).toContain(`${spelt(example)}!`);
      expect(Math.min(...reaching.map(({ length }) => length)), marked).toBe(example.length + 1);
      expect(message).not.toMatch(/\b_[stu]_\d/);
      count++;
    }
  });
  expect(count).toBeGreaterThan(100);
});

test("the automaton and toRegExp agree with a naive matcher", () => {
  const atoms = [
    ...["a", "ab", ""].map((text) => literal(text)),
    literal("A", "insensitive"),
    anyOf("a", "b"),
    anyOf("b-😁"),
    noneOf("a"),
    hex("😀"),
  ];
  const strings = allStrings(["a", "b", "A", "😀"], 4);
  for (const seed of seeds(160)) {
    const { body, model } = randomTerminal(seed, atoms);
    const text = `T ::= ${printPart(body)}`;
    const wanted = new Set(strings.filter((string) => matches(model, body, string)));
    if (check(text).some(({ code }) => code === "unproductive"))
      expect([...wanted], text).toEqual([]);
    else expect(accepted(createParser(compile(text)), strings), text).toEqual([...wanted]);
    const pattern = new RegExp(toRegExp(readGrammar(text).rules[0]).source, "y");
    const longest = (string) =>
      [...string, ""]
        .map((_, count) => [...string].slice(0, count).join(""))
        .findLast((prefix) => wanted.has(prefix));
    const found = (string) => string.match(new RegExp(pattern))?.[0];
    expect(strings.map(found), text).toEqual(strings.map(longest));
  }
});
