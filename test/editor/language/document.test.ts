import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { ParsedDocument } from "../../../src/editor/language/document.js";
import { EditorLanguage } from "../../../src/editor/language/language.js";
import { suggestionsAt } from "../../../src/editor/language/suggest.js";
import { errorsOf, tokensFrom } from "../../../src/editor/language/tokens.js";
import { tokenize } from "../../../src/index.js";
import json from "../../../tables/json.js";
import { LANGUAGES } from "../../support/languages.js";
import { failure } from "../../support/parsing.js";
import { forAll, parserFor } from "../../support/property.js";
import { pick, seededRandom } from "../../support/random.js";

const AT_ONCE = { piece: Infinity, stretch: Infinity };

/** A checkpoint may part an error in two, and an empty `@text` rule from the token before it. */
function outline(tokens) {
  const kept = tokens.filter(({ start, end }) => end > start);
  return kept
    .filter(({ type }, index) => type !== "_error" || kept[index + 1]?.type !== "_error")
    .map(({ type, end }) => `${type} ${end}`);
}

const tokensOf = (document) =>
  [...tokensFrom(document, 0)].map(({ kind, start, end }) => ({ type: kind.type, start, end }));

/** Up to three changes, and the text that they make. */
function randomEdit(random, text, alphabet) {
  const starts = Array.from({ length: random(4) ? 1 : 3 }, () => random(text.length + 1));
  const changes = [];
  let edited = "";
  let copied = 0;
  for (const start of starts.sort((a, b) => a - b)) {
    if (start < copied) continue;
    const from = random(text.length + 1);
    const inserted = pick(random, [
      "",
      pick(random, alphabet),
      text.slice(from, from + random(30)),
    ]);
    edited += text.slice(copied, start) + inserted;
    copied = Math.min(text.length, start + pick(random, [0, 0, 1, random(12)]));
    changes.push({ start, end: copied, length: inserted.length });
  }
  return { changes, edited: edited + text.slice(copied) };
}

test("behind any edits, its tokens, errors and suggestions are those of a whole new parse", () => {
  let keptCount = 0;
  forAll("edits", LANGUAGES, (grammar) => {
    const { tables, patterns, texts, alphabet, seed } = grammar;
    const language = new EditorLanguage(tables, { patterns });
    const parser = parserFor(tables, grammar);
    const random = seededRandom(seed);
    for (let text of texts.filter(({ length }) => length > 20)) {
      const pace = { piece: 1 + random(9), stretch: 1 + random(12) };
      let document = new ParsedDocument(language, text, pace).parse();
      for (let round = 0; round < 5; round++) {
        const old = new Set(document.segments.map(({ stretch }) => stretch));
        const { changes, edited } = randomEdit(random, text, alphabet);
        text = edited;
        // The next edit may come before the parse has ended.
        const isHurried = round < 4 && !random(3);
        document = document.edited(changes, text).parse(() => isHurried && !random(4));
        if (isHurried) continue;
        const message = JSON.stringify(text);
        expect(outline(tokensOf(document)), message).toEqual(
          outline(tokenize(tables, text, { patterns })),
        );
        const error = failure(() => parser.parse(text, { recover: true, maxErrors: Infinity }));
        expect(
          errorsOf(document, Infinity).map(({ start, reason }) => [start, reason]),
          message,
        ).toEqual((error?.errors ?? []).map(({ offset, reason }) => [offset, reason]));
        const cursor = random(text.length + 1);
        const whole = new ParsedDocument(language, text, AT_ONCE).parse();
        expect(suggestionsAt(document, cursor), `${message} at ${cursor}`).toEqual(
          suggestionsAt(whole, cursor),
        );
        if (old.has(document.segments.at(-1).stretch)) keptCount++;
      }
    }
  });
  expect(keptCount).toBeGreaterThan(15);
});

test.each([
  ["LL(1)", json, `[${'{"a": [1, 2]},\n'.repeat(3000)}0]`, "1", "12, 3"],
  ...[0, 1, 2, 4, 5].map((index) => {
    const { tables, texts } = LANGUAGES[index];
    return [`written grammar ${index}`, tables, texts[0].repeat(600), "c", "cc"];
  }),
])("an edit in a long text reads little of it again: %s", (_name, tables, text, old, typed) => {
  const first = new ParsedDocument(new EditorLanguage(tables), text).parse();
  const start = text.indexOf(old, text.length >> 1);
  const edited = text.slice(0, start) + typed + text.slice(start + 1);
  let readCount = 0;
  const counting = {
    length: edited.length,
    slice(from, to) {
      readCount += to - from;
      return edited.slice(from, to);
    },
  };
  const second = first.edited([{ start, end: start + 1, length: typed.length }], counting).parse();
  expect(readCount).toBeLessThan(4000);
  expect(errorsOf(second, 1)).toEqual([]);
  expect(outline(tokensOf(second))).toEqual(outline(tokenize(tables, edited)));
});

test.each(["", "@resolve all", "@contextual"])(
  "the text behind a comment that is never closed is parsed piece by piece, under %j",
  (directive) => {
    const tables = compile(`s ::= (NAME | '/' | '*' | ';')*  NAME ::= [a-z]+  ${directive}
      @pass ' '+ | '/*' ([^*] | '*'+ [^*/])* '*'+ '/'`);
    const text = `a; /* ${"some words; ".repeat(5000)}`;
    const document = new ParsedDocument(new EditorLanguage(tables), text);
    while (!document.isComplete) {
      const { parsedEnd } = document;
      expect(document.parse(() => true).parsedEnd - parsedEnd).toBeLessThan(2000);
    }
    expect(outline(tokensOf(document))).toEqual(outline(tokenize(tables, text)));
    const closing = [{ start: text.length, end: text.length, length: 2 }];
    expect(tokensOf(document.edited(closing, `${text}*/`).parse())).toHaveLength(4);
  },
);

test("so is the text that a choice has looked at", () => {
  const tables = compile("s ::= a '!' | b '?'  a ::= 'x'*  b ::= 'x'*  @resolve all");
  const document = new ParsedDocument(new EditorLanguage(tables), `${"x".repeat(20_000)}?`);
  while (!document.isComplete) {
    const { parsedEnd } = document;
    expect(document.parse(() => true).parsedEnd - parsedEnd).toBeLessThan(2000);
  }
  expect([tokensOf(document).length, errorsOf(document, 1)]).toEqual([20_001, []]);
});

test("an edit leaves the version before it as it was", () => {
  const first = new ParsedDocument(new EditorLanguage(json), `[${"1,".repeat(2000)}2]`).parse();
  const before = tokensOf(first);
  first.edited([{ start: 1, end: 1, length: 5 }], `[true,${"1,".repeat(2000)}2]`).parse();
  expect(tokensOf(first)).toEqual(before);
});

test("an error covers its token, as far as that stays on one line", () => {
  const errors = (text) =>
    errorsOf(new ParsedDocument(new EditorLanguage(json), text).parse(), 2).map(({ start, end }) =>
      text.slice(start, end),
    );
  expect(errors('[1 "a b", 2, 3 true, 4, 5 6]')).toEqual(['"a b"', "true"]);
  expect(errors('["a\n, 1, 2]')).toEqual(['"a']);
  expect(errors("[1")).toEqual([""]);
});
