import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, convert, generate, readGrammar } from "../../src/builder/index.js";
import { inputsFor, LETTERS_ONLY } from "../support/grammars/index.js";
import { forAll, grammars } from "../support/property.js";
import { announcedLoss, carriedOut, lostTexts, referenceOf } from "../support/remedies.js";
import { CASES } from "./remedy-cases.js";

const filesOf = (text) => [{ name: "grammar", text: text.replaceAll(" ;; ", "\n") }];
const kindsOf = ({ remedies }) => remedies.map(({ kind }) => kind);

test.each(CASES)("each remedy for $code mends $text", (given) => {
  const { code, options, keeps = [], loses = [], byHand = [] } = given;
  const files = filesOf(given.text);
  const diagnostic = check(files, options).find((found) => found.code === code);
  expect(kindsOf(diagnostic)).toEqual(given.offers);
  const pending = [...byHand];
  for (const remedy of diagnostic.remedies) {
    let mended = carriedOut(files, remedy);
    let changedOptions = options;
    if (!mended) {
      const step = pending.shift();
      expect(step, `how to carry out "${remedy.title}"`).toBeDefined();
      mended = typeof step === "string" ? filesOf(step) : files;
      if (typeof step !== "string") changedOptions = step;
    }
    const left = check(mended, changedOptions).filter(
      (found) => found.code === code || found.severity === "error",
    );
    expect(left, remedy.title).toEqual([]);
    if (!keeps.length) continue;
    const after = referenceOf(mended);
    const rejected = [...keeps, ...loses].filter((text) => !after.parse(text).derivation);
    expect(rejected, remedy.title).toEqual(announcedLoss(remedy) === undefined ? [] : loses);
  }
  expect(pending).toEqual([]);
});

test("generate's remedies for an external terminal work", () => {
  const text = "s ::= ID\n@external ID";
  const [diagnostic] = (() => {
    try {
      return generate(text).diagnostics;
    } catch (error) {
      return error.diagnostics;
    }
  })();
  expect(kindsOf(diagnostic)).toEqual(["define", "give-samples"]);
  const later = [...filesOf(text), { name: "later", text: "ID ::= 'x'" }];
  expect(generate(later, { count: 1 }).sentences).toEqual(["x"]);
  expect(generate(text, { count: 1, samples: { ID: ["x"] } }).sentences).toEqual(["x"]);
});

function membersOfType(file, name) {
  const [, union] = new RegExp(`type ${name} =([^;]*);`).exec(readFileSync(file, "utf8"));
  return [...union.matchAll(/"([a-z-]+)"/g)].map(([, member]) => member);
}

test("every code and every kind of remedy has a case", () => {
  const codes = membersOfType("src/grammar/problem.ts", "ProblemCode");
  const kinds = [
    ...membersOfType("src/grammar/remedy.ts", "RemedyKind"),
    ...membersOfType("src/grammar/remedy.ts", "RemedyDirective").map((name) => `add-${name}`),
  ];
  // `reshaped` tells what `fix` has done, and has no remedies.
  expect(new Set([...CASES.map(({ code }) => code), "reshaped"])).toEqual(new Set(codes));
  expect(new Set([...CASES.flatMap(({ offers }) => offers), "give-samples"])).toEqual(
    new Set(kinds),
  );
});

const CONFLICTS = ["left-recursion", "first-first", "first-follow", "empty-loop"];
const NOTATIONS = ["w3c", "bnf", "iso", "abnf", "sxp"];

/** The grammar in the notation that its seed picks, if that can say it. */
function inSomeNotation({ files, seed }) {
  const to = NOTATIONS[seed % NOTATIONS.length];
  try {
    const written = [{ name: "grammar", text: convert(files, { to }).text }];
    readGrammar(written);
    return written;
  } catch (error) {
    if (!error.diagnostics) throw error;
    return files;
  }
}

function expectRemediesToWork(grammar, counts) {
  const files = inSomeNotation(grammar);
  const { externals } = grammar.model;
  const conflicts = check(files).filter(({ code }) => CONFLICTS.includes(code));
  if (!conflicts.length) return;
  const before = referenceOf(files, externals);
  const texts = inputsFor(grammar, grammar.seed, 16);
  const outcomes = new Map();
  for (const { code, rule, remedies } of conflicts) {
    expect(remedies.length).toBeGreaterThan(0);
    for (const remedy of remedies.filter(({ kind }) => kind !== "rewrite")) {
      const key = remedy.kind === "run-fix" ? "fix" : remedy.title;
      if (!outcomes.has(key)) {
        const mended = carriedOut(files, remedy);
        const message = `${remedy.title}\n${mended.map(({ text }) => text).join("")}`;
        outcomes.set(key, { left: check(mended), message });
        expectNoSilentLoss(before, referenceOf(mended, externals), texts, remedy, message);
        const counted = announcedLoss(remedy) === undefined ? remedy.kind : "announced";
        counts[counted] = (counts[counted] ?? 0) + 1;
      }
      const { left, message } = outcomes.get(key);
      const same = left.filter((found) => found.code === code && found.rule === rule);
      expect(same, message).toEqual([]);
    }
  }
}

function expectNoSilentLoss(before, after, texts, remedy, message) {
  const announced = announcedLoss(remedy);
  if (announced === undefined) {
    expect(lostTexts(before, after, texts), message).toEqual([]);
  } else if (/^('[a-d]' ?)*$/.test(announced)) {
    const text = announced.replace(/[' ]/g, "");
    const isCutAlike = before.parse(text).tokens.length === text.length;
    if (isCutAlike && before.model.start.length === 1) {
      expect(lostTexts(before, after, [text]), message).toEqual([text]);
    }
  }
}

test("in any notation, a remedy ends its conflict and loses no sentence unannounced", () => {
  const counts = {};
  const all = [
    ...grammars(40, LETTERS_ONLY),
    ...grammars(15, { shape: "wild" }),
    ...grammars(15, { only: ["sharedPrefixes", "unnamedPass", "contextual"], shape: "wild" }),
  ];
  forAll("remedies", all, (grammar) => expectRemediesToWork(grammar, counts));
  for (const kind of ["run-fix", "add-greedy", "add-tokens", "add-resolve", "announced"]) {
    expect(counts[kind], kind).toBeGreaterThan(0);
  }
});
