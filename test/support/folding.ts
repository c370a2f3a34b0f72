/** `parseFold` against a plain fold of `parseTree`'s tree, for some of the handlers. */
import { expect } from "vitest";
import { fold, parseFold, parseTree } from "../../src/index.js";
import { alternativeNames } from "./grammars/model.js";
import { failure } from "./parsing.js";
import { nodesOf } from "./spans.js";

const FALSY = [undefined, null, 0, ""];

const isToken = (node) => typeof node.value === "string";

/** An empty node may be moved into its parent's span after its handler has seen it. */
const placeOf = ({ start, end }) => (end > start ? { start, end } : { start: -1, end: -1 });
const spanOf = (node) => `${node.type} ${Object.values(placeOf(node)).join("-")}`;

/** A result as a text, with its keys in order. */
function printed(value, leftOut?) {
  const tidy = (key, inner) => {
    if (key === leftOut) return undefined;
    if (inner === undefined) return "undefined";
    if (!inner || typeof inner !== "object" || Array.isArray(inner)) return inner;
    const placed = "start" in inner ? { ...inner, ...placeOf(inner) } : inner;
    return Object.fromEntries(Object.entries(placed).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return JSON.stringify(value, tidy);
}

function mapChildren(node, change) {
  const changed = (value) => (typeof value === "object" ? change(value) : value);
  return Object.fromEntries(
    Object.entries(node).map(([field, value]) => [
      field,
      Array.isArray(value) ? value.map(changed) : changed(value),
    ]),
  );
}

/** The names of the rules and named alternatives that the tables hold. */
export function productionsOf({ model, tables }) {
  return model.rules
    .filter(({ name, isTerminal }) => !isTerminal && tables.RULES.includes(name))
    .flatMap(({ name, body }) => [name, ...alternativeNames(body)]);
}

/** What a handler can rely on in its second argument. */
const glance = (node) =>
  mapChildren(node, (child) => (isToken(child) ? { ...child } : spanOf(child)));

/** Some results are falsy, which must not be taken for none. */
function resultOf(folded, node) {
  const { start, end } = placeOf(node);
  const kind = Math.abs(start * 7 + end) % 16;
  return kind < FALSY.length ? FALSY[kind] : { folded: { ...folded }, node: glance(node) };
}

/** A node stays as it is if it holds an error, if `mustStay` says so, or if a child stays for that. */
function foldedPlainly(root, handled, mustStay = (_node) => false) {
  const foldOne = (node) => {
    let isBroken = node.type === "_error" || mustStay(node);
    const folded = mapChildren(node, (child) => {
      const inner = foldOne(child);
      isBroken ||= inner.isBroken;
      return inner.result;
    });
    if (isBroken || !handled.includes(node.type)) return { result: folded, isBroken };
    return { result: resultOf(folded, node), isBroken };
  };
  return foldOne(root).result;
}

function folderOf(handled, calls, failing?) {
  const handler = (folded, node, context) => {
    calls.push(spanOf(node));
    if (spanOf(node) === failing) context.fail("refused");
    return resultOf(folded, node);
  };
  return Object.fromEntries(handled.map((type) => [type, handler]));
}

function expectFailure(tables, text, options, { tree, handled, failing }) {
  const message = `${JSON.stringify(text)}, with handlers for ${handled}, failing at ${spanOf(failing)}`;
  const folder = folderOf(handled, [], spanOf(failing));
  const error = failure(() => parseFold(tables, text, folder, options));
  expect(error, message).toMatchObject({ code: "fail", reason: "refused", offset: failing.start });
  const { partial, errors } = failure(() =>
    parseFold(tables, text, folder, { ...options, recover: true }),
  );
  expect(errors, message).toHaveLength(1);
  expect(printed(partial, "_errors"), message).toBe(
    printed(
      foldedPlainly(tree, handled, (node) => node === failing),
      "_errors",
    ),
  );
  if (!isToken(tree)) expect(JSON.stringify(partial).match(/"_error"/g), message).toHaveLength(1);
}

/** Errors before or behind a whole root are in the tree's root, but leave a fold's alone. */
function withoutOuterErrors(tree, unfolded, message) {
  if (!tree._errors || unfolded._errors) return tree;
  const { _errors: errors, ...root } = tree;
  const { start, end } = unfolded;
  const inner = errors.filter((error) => error.end > start && error.start < end);
  expect(inner, message).toEqual([]);
  return { ...root, start, end };
}

/** A node that begins with a supplied token was not yet open at the error, and has no mark. */
function beginsAtRepair(node, tree) {
  const nodes = nodesOf(tree);
  const isBetween = (from) => (token) =>
    isToken(token) && token.end > token.start && token.start >= from && token.end <= node.start;
  return nodes.some(
    ({ type, start, end }) => type === "_error" && node.end >= start && !nodes.some(isBetween(end)),
  );
}

function expectRecovered(tables, text, options, { error, handled }) {
  const message = `${JSON.stringify(text)}, with handlers for ${handled}`;
  const recovered = (folder) =>
    failure(() => parseFold(tables, text, folder, { ...options, recover: true }));
  const calls = [];
  const seen = recovered(folderOf(handled, calls));
  expect(seen?.message, message).toBe(error.message);
  const tree = withoutOuterErrors(error.partial, recovered({}).partial, message);
  const atRepairs = nodesOf(tree).filter(
    (node) => handled.includes(node.type) && !isToken(node) && beginsAtRepair(node, error.partial),
  );
  const isSupplied = (node) => atRepairs.includes(node) && !calls.includes(spanOf(node));
  // The calls do not tell one empty node from another.
  if (atRepairs.every((node) => node.end > node.start || isSupplied(node)))
    expect(printed(seen.partial), message).toBe(printed(foldedPlainly(tree, handled, isSupplied)));
  const first = failure(() => parseFold(tables, text, folderOf(handled, []), options));
  expect(first?.reason, message).toBe(error.reason);
  return calls;
}

/** `random` picks the handlers, and the one that fails. It gives what was folded despite errors. */
export function expectFolds({ tables, model }, text, options, random) {
  const error = failure(() => parseTree(tables, text, { ...options, recover: true }));
  const tree = error ? error.partial : parseTree(tables, text, options);
  const nodes = nodesOf(tree).filter(({ type }) => type !== "_error");
  const share = 1 + random(4);
  const handled = [...new Set(nodes.map(({ type }) => type))].filter(() => random(4) < share);
  if (error) return expectRecovered(tables, text, options, { error, handled });
  const message = `${JSON.stringify(text)}, with handlers for ${handled}`;
  const calls = [];
  const folder = folderOf(handled, calls);
  const result = printed(parseFold(tables, text, folder, options));
  const reached = nodes.filter(({ type }) => handled.includes(type));
  expect(calls.toSorted(), message).toEqual(reached.map(spanOf).sort());
  expect(result, message).toBe(printed(foldedPlainly(tree, handled)));
  const keeping = nodes.filter((node) => !isToken(node)).map(({ type }) => [type, (same) => same]);
  expect(result, message).toBe(printed(fold(tree, { ...Object.fromEntries(keeping), ...folder })));
  // A node stays to hold the failure of its token, even if it would have collapsed.
  const unique = reached
    .filter((node) => node.end > node.start && !(model.collapse && isToken(node)))
    .filter((node) => reached.filter((other) => spanOf(other) === spanOf(node)).length === 1);
  if (unique.length)
    expectFailure(tables, text, options, { tree, handled, failing: unique[random(unique.length)] });
  return [];
}
