import { expect, test } from "vitest";
import { candidateNotations } from "../../src/notations/detect.js";

test.each([
  ["a ::= b", ["w3c"]],
  ["a := b", ["w3c"]],
  ["a ::= { b }", ["w3c", "bnf"]],
  ["a ::= [{}]", ["w3c"]],
  ["<a> ::= <b>", ["bnf"]],
  ["<a> ::= <b>+", ["w3c", "bnf"]],
  ["<a> ::= <b>\n@greedy <a>", ["w3c"]],
  ["<a> ::= <b>\n@home <a>", ["bnf"]],
  ["a → b", ["bnf"]],
  ["(* x ::= y *) a = b ;", ["iso", "abnf"]],
  ["a -c> b .", ["sebnf"]],
  ["((rule a (seq =)))", ["sxp"]],
  ["", ["w3c"]],
])("%j may be in %j", (text, notations) => {
  expect(candidateNotations({ name: "a.ebnf", text })).toEqual(notations);
});

test("an extension settles the notation only if no other notation uses it", () => {
  const candidates = (name) => candidateNotations({ name, text: "a = b ;" });
  expect(candidates("a.ABNF")).toEqual(["abnf"]);
  expect(candidates("a.bnf")).toEqual(["iso", "abnf"]);
});
