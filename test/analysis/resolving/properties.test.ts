import { expect, test } from "vitest";
import { check, compile, decisions } from "../../../src/builder/index.js";
import { createParser, ParseError } from "../../../src/index.js";
import { LETTERS_ONLY } from "../../support/grammars/index.js";
import { errorsOf, forAll, grammars } from "../../support/property.js";
import { allStrings } from "../../support/random.js";
import { readBack } from "../../support/read-back.js";
import { isTerminal, Productions } from "../../support/reference/productions.js";

const TEXTS = allStrings(["a", "b"], 5);

const withAdditions = (grammar, text) => ({
  ...grammar,
  files: [...grammar.files, { name: "additions", text }],
});

/** Over two letters, short inputs reach everything: with ties, or with literals of two lengths. */
function overTwoLetters(grammar) {
  const isOverCharacters = grammar.seed % 2 === 1;
  const fourth = isOverCharacters ? "'ab'" : "'a'";
  const files = grammar.files.map(({ name, text }) => ({
    name,
    text: text.replaceAll("'c'", "[ab]").replaceAll("'d'", fourth),
  }));
  return withAdditions(
    { ...grammar, files },
    `@resolve all\n${isOverCharacters ? "@characters\n" : ""}`,
  );
}

const ALL = grammars(30, LETTERS_ONLY).map(overTwoLetters);

/** The least solution of the equations for the number of derivations, counted up to two. */
function countDerivations(files, text) {
  const { nonterminals, terminals, starts } = new Productions(readBack(files));
  const offsets = [...Array(text.length + 1).keys()];
  const counts = new Map(
    nonterminals.map((rule) => [rule, offsets.map(() => offsets.map(() => 0))]),
  );
  const countsFrom = (symbol, from) => {
    if (!isTerminal(symbol)) return counts.get(symbol)[from];
    const begins = new Set([from]);
    for (const begin of begins)
      for (const skipped of terminals.pass)
        for (const end of terminals.endsOf(skipped, text, begin)) begins.add(end);
    const ends = [...begins].flatMap((begin) => terminals.endsOf(symbol, text, begin));
    return offsets.map((to) => Number(ends.includes(to)));
  };
  const sum = (numbers) =>
    Math.min(
      2,
      numbers.reduce((a, b) => a + b, 0),
    );
  const ofSequence = (symbols, from, isTurn) =>
    symbols.reduce(
      (before, symbol, index) => {
        const onward = offsets.map((at) => (before[at] ? countsFrom(symbol, at) : []));
        const after = offsets.map((to) =>
          sum(onward.map((row, at) => before[at] * (row[to] ?? 0))),
        );
        if (isTurn && index === 0) after[from] = 0;
        return after;
      },
      offsets.map((to) => Number(to === from)),
    );
  for (const from of [...offsets].reverse()) {
    for (let hasGrown = true; hasGrown; ) {
      hasGrown = false;
      for (const rule of nonterminals) {
        const rows = rule.productions.map((symbols) =>
          ofSequence(symbols, from, symbols.at(-1) === rule),
        );
        const row = offsets.map((to) => sum(rows.map((ways) => ways[to])));
        hasGrown ||= `${row}` !== `${counts.get(rule)[from]}`;
        counts.get(rule)[from] = row;
      }
    }
  }
  return countsFrom([...starts.values()][0], 0)[text.length];
}

test("the naive count tells one derivation from two", () => {
  expect(["", "aa", "aaa"].map((text) => countDerivations("s ::= s s | 'a'", text))).toEqual([
    0, 1, 2,
  ]);
});

test("each input that is called ambiguous has two derivations", () => {
  let reported = 0;
  const varied = grammars(20, { shape: "wild", without: ["external", "severalStarts"] }).map(
    (grammar) => withAdditions(grammar, "@resolve all\n"),
  );
  forAll("ambiguities", [...ALL, ...varied], ({ files }) => {
    for (const { message } of check(files).filter(({ code }) => code === "ambiguous-input")) {
      const [, text] = /the input (".*") can be read/.exec(message);
      expect(countDerivations(files, JSON.parse(text)), message).toBe(2);
      reported++;
    }
  });
  expect(reported).toBeGreaterThan(ALL.length / 5);
});

function tracesOf(files) {
  const parser = createParser(compile(files));
  return TEXTS.flatMap((text) => {
    const steps = [];
    try {
      parser.parse(text, { trace: (step) => step.kind === "predict" && steps.push(step) });
      return [{ text, steps }];
    } catch (error) {
      if (error instanceof ParseError) return [];
      throw error;
    }
  });
}

/** The rules that, after the same choices and with the same text in sight, chose in two ways. */
function rulesThatLookPast(traces, boundOf) {
  const chosen = new Map();
  const rules = new Set();
  for (const { text, steps } of traces) {
    let history = "";
    for (const { rule, symbols, offset } of steps) {
      const owner = rule.replace(/^_(.*)_\d+$/, "$1");
      const key = `${history} ${text.slice(0, offset + boundOf(owner))}`;
      if (chosen.has(key) && chosen.get(key) !== `${symbols}`) rules.add(owner);
      chosen.set(key, `${symbols}`);
      history += `${symbols};`;
    }
  }
  return [...rules];
}

test("no choice of the parser depends on input beyond the stated bound", () => {
  let tight = 0;
  forAll("bounds", ALL, ({ files }) => {
    if (errorsOf(check(files)).length) return;
    const bounds = new Map();
    for (const { rule, reach } of decisions(files)) {
      const count = reach.kind === "at-most" ? reach.count : Infinity;
      bounds.set(rule, Math.max(count, bounds.get(rule) ?? 0));
    }
    const traces = tracesOf(files);
    expect(rulesThatLookPast(traces, (rule) => bounds.get(rule) ?? 1)).toEqual([]);
    const shortened = (rule) => (bounds.get(rule) ?? 2) - 1;
    tight += rulesThatLookPast(traces, shortened).length;
  });
  expect(tight).toBeGreaterThan(0);
});
