import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import * as runtime from "../../src/index.js";
import { outline } from "../support/parsing.js";

/** Loads a module as it is stored, with today's source for the package that it imports. */
function load(path) {
  const { code } = transformSync(readFileSync(path, "utf8"), { format: "cjs" });
  const module = {};
  new Function("module", "require", code)(module, (name) => ({ "ebnf-ll1": runtime })[name]);
  return module.exports.default;
}

test("a stored module of format 2 still parses", () => {
  const tables = load("test/formats/version-2.js");
  expect(tables.formatVersion).toBe(2);
  expect(outline(runtime.parseTree(tables, "a.b(); a.b = c - d - e;"))).toBe(
    "file(items=[call(callee=callee(NAME=b callee=callee(NAME=a))) assign(path=a.b sum=sum(left=sum(left=sum(NAME=c) operator=- right=sum(NAME=d)) operator=- right=sum(NAME=e)))])",
  );
});

test("a stored module of format 2 with SHAPES still parses", () => {
  const tables = load("test/formats/version-2-shapes.js");
  expect(outline(runtime.parseTree(tables, "a + (b) ^ not c < d"))).toBe(
    "binary(left=a op=+ right=binary(left=e(e=b) op=^ right=not(operand=binary(left=c op=< right=d))))",
  );
  expect(() => runtime.parseTree(tables, "a + not b < c < d")).toThrow("1:15: unexpected '<'");
});

test("a stored module with nested comments and _eof still parses", () => {
  const tables = load("test/formats/version-2-comments.js");
  expect(outline(runtime.parseTree(tables, "a(b(c););d"))).toBe(
    "rows(row=[row(WORD=a punctuation=;) row(WORD=d)])",
  );
});

test("a stored module of format 2 with @no-pass still parses", () => {
  const tables = load("test/formats/version-2-no-pass.js");
  expect(outline(runtime.parseTree(tables, "a + ` b`"))).toBe("expr(term=[a template(items=[ b])])");
  expect(() => runtime.parseTree(tables, "a b")).toThrow("1:3: unexpected NAME 'b'");
});

test("a stored module of format 2 with @indent still parses", () => {
  const tables = load("test/formats/version-2-indent.js");
  const { item } = runtime.parseTree(tables, "a (\nb)\n  c\n  d\ne");
  expect(item.map((outer) => outer.item.length)).toEqual([2, 0]);
});
