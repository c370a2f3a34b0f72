/** The published grammars in REx's notation, unchanged. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { check, compile, convert } from "../../src/builder/index.js";
import { createParser, parseTree, type Tables } from "../../src/index.js";
import { GRAMMAR_FILE, withExtraFile } from "../../src/node/files.js";
import type { SharedData } from "../shared-data.js";
import { byName, type Checks, rejection } from "./checks.js";

const RESOLVE = { resolve: true };

/** One case of this many is also streamed, and parsed with the grammar in W3C EBNF. */
const SAMPLED_EVERY = 3;

const SELECTORS = [
  "*",
  "ul > li.open:first-child",
  "svg|a[href^='https'] , *|p ~ #top",
  "tr:nth-child( 2n + 1 ) td::before",
  "input:not([type=checkbox]) + label",
  ".caf\\e9 .größe",
];
const NO_SELECTORS = ["", "a >", "a[href=]", "..a", "p:not(a b)", "a,,b", "#", "li:nth-child()"];

/** Each leaves a document that the grammar alone can tell is not well-formed. */
const DAMAGES: Record<string, (svg: string) => string> = {
  "the last tag is missing": (svg) => svg.slice(0, svg.lastIndexOf("<")),
  "a value has no quotes": (svg) => svg.replace(/="([^"]*)"/, "=$1"),
  "attributes touch": (svg) => svg.replace('" ', '"'),
  "an ampersand is bare": (svg) => svg.replace("</", "& </"),
  "there are two roots": (svg) => svg + svg,
};

interface Diagram {
  readonly name: string;
  readonly svg: string;
}

function errorInStream(tables: Tables, text: string): string | undefined {
  return rejection(() => {
    const stream = createParser(tables).stream();
    for (const byte of Buffer.from(text)) stream.write(Uint8Array.of(byte));
    stream.end();
  })?.message;
}

function checkXPath(data: SharedData, checks: Checks): void {
  const grammar = data.published("xpath-3.1.ebnf");
  checks.one("xpath-3.1.ebnf has no diagnostic", () =>
    assert.deepEqual(check(grammar, RESOLVE), []),
  );
  const tables = compile(grammar, RESOLVE);
  const cases = data.suite("xpath");
  const errors = new Map(
    cases.map((item) => [item, rejection(() => parseTree(tables, item.text))]),
  );
  checks.each(
    "xpath: valid expressions parse to trees",
    cases.filter(({ valid }) => valid),
    (item) => assert.equal(errors.get(item)?.message, undefined),
    byName,
  );
  checks.each(
    "xpath: invalid expressions are rejected",
    cases.filter(({ valid }) => !valid),
    (item) => {
      const error = errors.get(item);
      assert.ok(error, `${item.text} is accepted`);
      assert.doesNotMatch(error.code, /^max-/, "a limit is no verdict");
    },
    byName,
  );
  const inW3c = compile(convert(grammar, { ...RESOLVE, to: "w3c" }).text);
  const parser = createParser(inW3c);
  checks.each(
    "xpath: the same errors in a stream of single bytes, and from W3C EBNF without trees",
    cases.filter(({ valid }, index) => !valid || index % SAMPLED_EVERY === 0),
    (item) => {
      const expected = errors.get(item)?.message;
      assert.equal(errorInStream(tables, item.text), expected);
      assert.equal(rejection(() => parser.parse(item.text))?.message, expected);
    },
    byName,
  );
}

function ownDiagrams(): Diagram[] {
  const names = readdirSync("grammars").filter(
    (name) => GRAMMAR_FILE.test(name) && !name.includes(".extra."),
  );
  return names.flatMap((name) => {
    const page = convert(withExtraFile(`grammars/${name}`), { to: "html" }).text;
    const diagrams = page.match(/<svg\b.*?<\/svg>/gs) ?? [];
    assert.ok(diagrams.length, `${name} has no diagram`);
    return diagrams.map((svg, index) => ({ name: `${name}, diagram ${index + 1}`, svg }));
  });
}

/** The grammar does not say that an end tag repeats the name of its start tag. */
function assertWellFormed(tables: Tables, text: string): void {
  const open: string[] = [];
  let elementCount = 0;
  createParser(tables)
    .terminal("Name", (rule, { value }) => {
      if (rule === "ETag") assert.equal(value, open.pop());
      if (rule !== "element") return;
      open.push(value);
      elementCount++;
    })
    .terminal("'/>'", () => open.pop())
    .parse(text);
  assert.deepEqual(open, []);
  assert.equal(elementCount, text.match(/<\w/g)?.length);
}

function checkXml(data: SharedData, checks: Checks): void {
  const tables = compile(data.published("xml.ebnf"), RESOLVE);
  const diagrams = ownDiagrams();
  checks.each(
    "xml.ebnf parses our diagrams",
    diagrams,
    ({ svg }) => assertWellFormed(tables, svg),
    byName,
  );
  const parser = createParser(tables);
  checks.each(
    "xml.ebnf rejects a damaged copy of each",
    diagrams,
    (diagram) => {
      const damages = Object.entries(DAMAGES);
      const [what, damage] = damages[diagrams.indexOf(diagram) % damages.length];
      assert.ok(
        rejection(() => parser.parse(damage(diagram.svg))),
        what,
      );
    },
    byName,
  );
}

export function checkRex(data: SharedData, checks: Checks): void {
  checkXPath(data, checks);
  checkXml(data, checks);
  const css = compile(data.published("css-selectors-3.ebnf"), RESOLVE);
  checks.each("css-selectors-3.ebnf", [...SELECTORS, ...NO_SELECTORS], (text) => {
    const error = rejection(() => parseTree(css, text));
    assert.equal(!error, SELECTORS.includes(text), error?.message);
  });
}
