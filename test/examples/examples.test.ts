import { expect, test } from "vitest";
import { calculate } from "../../src/examples/calculator.js";
import { resolverFor } from "../../src/examples/iri.js";
import { parseJson } from "../../src/examples/json.js";
import { foldJson } from "../../src/examples/json-fold.js";
import { runProgram } from "../../src/examples/mini.js";
import { parseTurtle } from "../../src/examples/turtle.js";

test("the calculator keeps precedence and direction", () => {
  const cases = {
    "8-3-2": 3,
    "2^3^2": 512,
    "2 * (3 + 4)": 14,
    "-2^2": -4,
    "2*-3": -6,
    "1--1": 2,
    "8/4/2": 1,
    "2^-1": 0.5,
  };
  expect(Object.keys(cases).map(calculate)).toEqual(Object.values(cases));
});

test.each([
  ["handlers", parseJson],
  ["a fold", foldJson],
])("JSON by %s equals JSON.parse", (_, parse) => {
  for (const text of [
    '{"__proto__": {"a": 1}, "b": [], "b": {"": -0}}',
    '["\\u00e9\\n\\\\u\\/\\ud800", 1e400, null, false]',
    " 0 ",
  ]) {
    expect(parse(text)).toStrictEqual(JSON.parse(text));
  }
  expect(Object.getPrototypeOf(parse('{"__proto__": null}'))).toBe(Object.prototype);
});

function triples(text) {
  const blanks = [];
  const show = (term) => {
    if (term.termType === "Quad")
      return `(${[term.subject, term.predicate, term.object].map(show).join(" ")})`;
    if (term.termType === "Literal")
      return `"${term.value}"${term.language}${term.direction}^${show(term.datatype)}`;
    if (term.termType === "NamedNode") return term.value.replace(/^.*#/, "");
    return `_${blanks.includes(term.value) ? blanks.indexOf(term.value) : blanks.push(term.value) - 1}`;
  };
  return parseTurtle(text, "http://example.org/a/b").map(show);
}

test("Turtle gives quads", () => {
  expect(
    triples(String.raw`PREFIX : <../c#> :s a <d>, :x\-y; :p "\u00e9"@EN--rtl, 1.5, ( true [] ) .`),
  ).toEqual([
    "(s type http://example.org/a/d)",
    "(s type x-y)",
    '(s p "é"enrtl^dirLangString)',
    '(s p "1.5"^decimal)',
    '(_0 first "true"^boolean)',
    "(_0 rest _1)",
    "(_1 first _2)",
    "(_1 rest nil)",
    "(s p _0)",
  ]);
  expect(triples("<#s> <#p> <#o> ~ <#r> {| <#q> <<( <#a> <#b> <#c> )>> |} .")).toEqual([
    "(s p o)",
    "(r reifies (s p o))",
    "(r q (a b c))",
  ]);
  expect(() => triples("<s> <p>\n no:o .")).toThrow("2:2: the prefix no: is not declared");
});

test("terms compare as RDF/JS says", () => {
  const [a, b, c] = parseTurtle('<s> <p> "x"@en, "x"@en, "x"@de .');
  expect([a.equals(b), a.equals(c), a.graph.termType]).toEqual([true, false, "DefaultGraph"]);
});

test("references resolve as URL does", () => {
  const base = "http://a/b/c/d;p?q";
  for (const reference of [
    "g",
    "./g",
    "g/",
    "/g",
    "//g/x",
    "?y",
    "#s",
    "",
    ".",
    "..",
    "../../../g",
    "g/../h",
    "g?y/../x",
    "..g",
    "x:y",
  ]) {
    expect(resolverFor(base)(reference)).toBe(new URL(reference, base).href);
  }
});

test("the small language runs", () => {
  const program = `let n = 5; let f = 1; let z;
    while n > 1 { f = f * n; n = n - 1; }
    if f == 120 { print f; } else { print 0; }
    if z != 0 { print 1 / z; }
    print 8 - 3 - 2 + 7 % (1 + 3) * 2;`;
  expect(runProgram(program)).toEqual([120, 9]);
  expect(() => runProgram("x = 1;")).toThrow("x, at offset 0, is not declared");
});
