import { expect, test } from "vitest";
import {
  check,
  compile,
  convert,
  fix,
  readGrammar,
  toBnf,
  toLl1,
  toPeg,
} from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";
import { FEATURES, inputsFor, LETTERS_ONLY } from "../support/grammars/index.js";
import { partsOf, reachedFrom } from "../support/grammars/model.js";
import { expectLabels } from "../support/labels.js";
import { accepted } from "../support/parsing.js";
import { errorsOf, forAll, grammars, parserFor, patternsFor } from "../support/property.js";
import { readBack } from "../support/read-back.js";
import { Reference } from "../support/reference/index.js";
import { resolving } from "../support/resolving.js";

const TARGETS = ["w3c", "bnf", "iso", "abnf", "sxp", "sebnf"];
const FORMS = ["bnf", "peg", "ll1"];
const INPUTS = 12;

const isLl1 = ({ reference }) => reference.textbook().isLl1;
const mixed = grammars(30);

function labelsOf(model) {
  const parts = reachedFrom(model, model.start).flatMap(({ body }) => partsOf(body));
  return [...new Set(parts.flatMap(({ label }) => label ?? []))].sort();
}

/** Compares the two grammars on inputs from both, apart from scanning and with it. */
function expectSameTexts(grammar, text, doesBuild) {
  const { model, reference, seed } = grammar;
  const output = new Reference(readBack(text, model.externals));
  const inputs = [...inputsFor(grammar, seed, INPUTS), ...inputsFor(output, seed, INPUTS / 3)];
  const parser = doesBuild && parserFor(compile(text), grammar);
  expect(output.model.start, text).toHaveLength(model.start.length);
  model.start.forEach((original, index) => {
    const start = output.model.start[index];
    expect(
      inputs.filter((input) => output.derives(input, start)),
      text,
    ).toEqual(inputs.filter((input) => reference.derives(input, original)));
    if (!parser) return;
    expect(accepted(parser, inputs, { start }), text).toEqual(
      inputs.filter((input) => reference.parse(input, original).derivation),
    );
  });
}

/** Each label is still there, unless a warning speaks of labels. */
function expectSameLabels(grammar, { text, diagnostics }) {
  const labels = labelsOf(grammar.model);
  if (!labels.length || diagnostics.some(({ message }) => /\blabel/.test(message))) return;
  expect(labelsOf(readBack(text, grammar.model.externals)), text).toEqual(labels);
  if (!isLl1(grammar) || grammar.model.collapse) return;
  const tables = compile(text);
  const patterns = patternsFor(tables, grammar);
  for (const input of inputsFor(grammar, grammar.seed, INPUTS)) {
    const { derivation } = grammar.reference.parse(input);
    if (derivation) expectLabels(parseTree(tables, input, { patterns }), derivation, text + input);
  }
}

/** What `fix` calls repaired is LL(1), and what it does not is not. */
function expectHonest({ text, diagnostics }) {
  // A refusal would hide a wrong rewrite from the comparisons here.
  expect(diagnostics.filter(({ message }) => /^fix (would|cannot read)/.test(message))).toEqual([]);
  const isRepaired = errorsOf(diagnostics).length === 0;
  expect(errorsOf(check(text)).length === 0, text).toBe(isRepaired);
  return isRepaired;
}

/** Each label is still in use, or a warning of `fix` names it. */
function expectLostLabelsNamed({ model }, { text, diagnostics }) {
  const kept = labelsOf(readBack(text, model.externals));
  const named = diagnostics
    .flatMap(({ message }) => /^These labels .*: (.*)\.$/m.exec(message)?.[1] ?? [])
    .flatMap((list) => list.split(", "));
  expect([...kept, ...named], text).toEqual(expect.arrayContaining(labelsOf(model)));
}

function claimsSameTexts({ diagnostics }) {
  return !diagnostics.some(({ message }) => /Under @greedy, .* other texts/.test(message));
}

test("fix keeps every short sentence over four letters, and repairs most grammars", () => {
  const broken = grammars(200, LETTERS_ONLY).filter((grammar) => !isLl1(grammar));
  const sentencesOf = (reference) => reference.sentences(4).map(String).sort();
  let [repaired, tried] = [0, 0];
  forAll("fix", broken, ({ files, reference }) => {
    const result = fix(files);
    const output = new Reference(readBack(result.text));
    expect(sentencesOf(output), result.text).toEqual(sentencesOf(reference));
    if (expectHonest(result)) repaired++;
    // No rewriting gives a sentence to a rule that has none.
    if (!result.diagnostics.some(({ code }) => code === "unproductive")) tried++;
  });
  expect(repaired / tried).toBeGreaterThan(0.5);
});

test("fix keeps the accepted texts and the labels, with every feature", () => {
  // Few other features leave few tokens, so that the parts which compete are much alike.
  const focused = ["counts", "greedy", "left", "labels"].flatMap((feature) =>
    grammars(20, { only: ["recursion"], always: [feature], shape: "wild" }),
  );
  const broken = [...grammars(80), ...focused].filter((grammar) => !isLl1(grammar));
  forAll("fix", broken, (grammar) => {
    const result = fix(grammar.files);
    expectSameTexts(grammar, result.text, expectHonest(result));
    expectLostLabelsNamed(grammar, result);
  });
});

test.each(TARGETS)("convert to %s keeps the accepted texts and the labels, and builds", (to) => {
  forAll(`to ${to}`, mixed, (grammar) => {
    const result = convert(grammar.files, { to });
    expectSameTexts(grammar, result.text, isLl1(grammar));
    expectSameLabels(grammar, result);
  });
});

test.each(FORMS)("the form %s keeps the accepted texts and the labels, and builds", (form) => {
  forAll(`form ${form}`, mixed, (grammar) => {
    const result = convert(grammar.files, { to: "w3c", form });
    expectSameTexts(grammar, result.text, isLl1(grammar));
    expectSameLabels(grammar, result);
  });
});

test.each(Object.entries({ toBnf, toPeg, toLl1 }))(
  "%s keeps what the parser accepts",
  (name, lower) => {
    forAll(name, mixed.filter(isLl1), (grammar) => {
      const parser = parserFor(compile(lower(readGrammar(grammar.files))), grammar);
      const inputs = inputsFor(grammar, grammar.seed, INPUTS);
      expect(accepted(parser, inputs)).toEqual(
        inputs.filter((input) => grammar.reference.parse(input).derivation),
      );
    });
  },
);

test("each transform keeps what a parser accepts under @resolve, @characters and @text", () => {
  const only = FEATURES.filter((feature) => !["abnf", "severalStarts"].includes(feature));
  const textsFor = (grammar) => inputsFor(grammar, grammar.seed, INPUTS);
  const beyond = [
    ["resolveAll", "leftRecursion"],
    ["resolveAll", "characters"],
    ["resolveSome", "text"],
  ].flatMap((always) => resolving(2, { only, always }, textsFor));
  forAll("transforms beyond one token", beyond, (grammar) => {
    const { files, cases } = grammar;
    const outputs = [
      fix(files),
      ...TARGETS.map((to) => convert(files, { to })),
      ...FORMS.map((form) => convert(files, { to: "w3c", form })),
    ].filter(claimsSameTexts);
    const texts = cases.map(({ text }) => text);
    const sentences = cases.filter(({ isAccepted }) => isAccepted).map(({ text }) => text);
    for (const { text: output } of outputs)
      expect(accepted(parserFor(compile(output), grammar), texts), output).toEqual(sentences);
  });
});
