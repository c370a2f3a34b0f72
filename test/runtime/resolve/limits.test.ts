import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { Kinds, UNCACHED } from "../../../src/runtime/resolve/general/kinds.js";
import { Store } from "../../../src/runtime/resolve/general/stacks.js";
import { MOST_KINDS, MOST_THREADS } from "../../../src/runtime/resolve/thresholds.js";
import { failure, parserOf } from "../../support/parsing.js";

const LATE = "s ::= 'b' t\nt ::= 'a'* 'x' | 'a'* 'y'\n@resolve all";
const ARROWS = `
  e     ::= arrow | group | ID
  arrow ::= '(' e ')' '=>' e
  group ::= '(' e ')'
  ID    ::= [a-z]
  @resolve all`;

function depthOf(tree, field) {
  let depth = 0;
  for (let node = tree; node[field]; node = node[field]) depth++;
  return depth;
}

test.each([
  ["tokens", LATE],
  ["characters", `${LATE}\n@characters`],
])("maxPending bounds the %s that an open choice holds", (unit, grammar) => {
  const parser = parserOf(grammar);
  const text = (count) => `b${"a".repeat(count)}y`;
  expect(failure(() => parser.parse(text(100), { maxPending: 100 }))).toBeUndefined();
  const refusal = { code: "max-pending", offset: 1, rule: "t" };
  const error = failure(() => parser.parse(text(102), { maxPending: 100, recover: true }));
  expect(error.errors).toMatchObject([refusal]);
  expect(error.reason).toContain(`still open after 100 ${unit}; raise maxPending`);
  const stream = parser.stream({ maxPending: 100 });
  expect(failure(() => stream.write(`b${"a".repeat(1000)}`))).toMatchObject(refusal);
});

test("maxPending does not bound an input whose choices are soon decided", () => {
  const parser = parserOf("s ::= ('a' 'b' | 'a' 'c')*\n@resolve all");
  expect(failure(() => parser.parse("abac".repeat(1000), { maxPending: 2 }))).toBeUndefined();
});

test("the most ambiguous grammar leans left, until maxWork refuses it", () => {
  const tables = compile("s ::= left:s right:s | 'a'\n@resolve all");
  expect(depthOf(parseTree(tables, "a".repeat(60)), "left")).toBe(59);
  const error = failure(() => parseTree(tables, "a".repeat(2000), { maxWork: 50_000 }));
  expect(error).toMatchObject({ code: "max-work", offset: 0, rule: "s" });
  expect(error.reason).toContain("raise maxWork");
});

test("nested parentheses that may open an arrow function take linear work and no call stack", () => {
  const tables = compile(ARROWS);
  const [open, close] = ["(".repeat(3000), ")".repeat(3000)];
  const options = { maxWork: 500_000 };
  const tree = parseTree(tables, `${open}a${close}=>b`, options);
  expect(tree.type).toBe("arrow");
  expect(depthOf(tree.e1, "e")).toBe(2999);
  const error = failure(() => parseTree(tables, `${open}a${close})`, options));
  expect(error).toMatchObject({ code: "unexpected", offset: 6001 });
});

test("a long left-recursive list needs no call stack", () => {
  const tables = compile("s ::= s ',' A | A\nA ::= 'a'\n@resolve all");
  expect(depthOf(parseTree(tables, `a${",a".repeat(10_000)}`), "s")).toBe(10_000);
});

test("the cache of stacks is dropped when it is full, links and all", () => {
  const store = new Store();
  const rest = { id: 1 };
  const first = store.push(rest, store.none);
  expect(store.push(rest, store.none)).toBe(first);
  const second = store.push(rest, first);
  store.intern("large", MOST_THREADS, () => ({ clear() {} }));
  expect(store.push(rest, store.none)).not.toBe(first);
  expect(store.push(rest, first)).not.toBe(second);
});

test("only so many kinds of place are cached", () => {
  const kinds = new Kinds();
  const ids = Array.from({ length: MOST_KINDS + 10 }, (_, skips) => kinds.of([], skips).id);
  expect(Math.max(...ids)).toBe(MOST_KINDS);
  expect(ids.at(-1)).toBe(UNCACHED);
});
