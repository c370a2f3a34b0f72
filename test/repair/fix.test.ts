import { expect, test } from "vitest";
import { check, fix } from "../../src/builder/index.js";

const REST = "\nitem ::= 'i'\n";

test.each([
  ["sum ::= sum '+' item | sum '-' item | item", "sum ::= item (('+' | '-') item)*"],
  ["list ::= item | list item", "list ::= item+"],
  [
    "args ::= item (',' item)* ','?",
    "args ::= item args_rest\nargs_rest ::= (',' (item args_rest)?)?",
  ],
  ["code ::= item item? item? item?", "code ::= item (item (item item?)?)?"],
  ["s ::= 'a' (item?)* 'b'", "s ::= 'a' item* 'b'"],
  ["E ::= E '+' item | item", "E ::= item ('+' item)*", "@rules E\n"],
])("%s", (before, after, directives = "") => {
  expect(fix(before + REST)).toMatchObject({
    text: after + REST + directives,
    diagnostics: [{ code: "reshaped", severity: "warning", line: 1 }],
  });
});

test("factors through called rules, which stay", () => {
  const rest = "\ncall ::= ID '(' ')'\nassign ::= ID '=' ID\nID ::= [a-z]+\n";
  const { text, diagnostics } = fix(`stmt ::= call | assign${rest}`);
  expect(text).toBe(`stmt ::= ID ('(' ')' | '=' ID)${rest}`);
  expect(diagnostics.map(({ code }) => code)).toEqual(["reshaped", "unreachable", "unreachable"]);
});

test("removes indirect left recursion", () => {
  expect(fix("a ::= b 'x' | 'y'\nb ::= a 'z' | 'w'").text).toBe(
    "a ::= ('w' 'x' | 'y') ('z' 'x')*\nb ::= a 'z' | 'w'\n",
  );
});

test("keeps comments, ids, line ends and untouched rules as they were", () => {
  const text = (rule) => `/* top */\r\n${rule} // beside\r\n[2]   t   ::=   "q"  (* odd  *)\r\n`;
  expect(fix(text("[1] s ::= t 'a' /* inside */\r\n  | t 'b'")).text).toBe(
    text("/* inside */\r\n[1] s ::= t ('a' | 'b')"),
  );
});

test("answers in the notation that it was given", () => {
  expect(fix("<s> ::= <s> 'a' ;\n<s> ::= 'b' ;").text.trim()).toBe("<s> ::= 'b' { 'a' } ;");
  expect(fix('s = s, "a" | "b".').text).toBe('s = "b", { "a" } .\n');
  expect(fix('s = "a" "b" / "a" "c"').text).toBe('s = "a" ("b" / "c")\n');
  expect(
    check(fix('s -s> t "b"\nt -c> s "a"').text).filter(({ severity }) => severity === "error"),
  ).toEqual([]);
});

test("joins several files, and keeps the options", () => {
  const { text } = fix(["s ::= t 'a' | t 'b'\nt ::= 'x'", "t ::= 'y'"], { pass: "' '" });
  expect(text).toBe("s ::= t ('a' | 'b')\nt ::= 'y'\n\n@pass ' '\n");
});

test("leaves @left and @greedy rules alone", () => {
  const text =
    "s ::= 'if' sum s ('else' s)? | 'x'\nsum ::= sum '+' 'n' | 'n'\n@greedy s\n@left sum\n";
  expect(fix(text)).toEqual({ text, diagnostics: [] });
});

test("reports what it cannot repair, at the user's own position", () => {
  const { text, diagnostics } = fix("s ::= t | u\nt ::= 'a' t 'b' | 'x'\nu ::= 'a' u 'c' | 'y'");
  expect(text).toContain("s ::= t | u");
  expect(diagnostics).toMatchObject([
    {
      code: "first-first",
      line: 1,
      column: 11,
      message: expect.stringContaining("fix cannot repair"),
    },
  ]);
  expect(() => fix("s ::= (")).toThrow("syntax");
});
