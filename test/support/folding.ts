/** `parseFold` against a plain fold of `parseTree`'s tree, for some of the handlers. */
import { expect } from "vitest";
import { fold, parseFold, parseTree } from "../../src/index.js";
import { alternativeNames } from "./grammars/model.js";
import { failure } from "./parsing.js";
import { nodesOf, spanOf } from "./spans.js";

const FALSY = [undefined, null, 0, ""];

const isToken = (node) => typeof node.value === "string";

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
  const kind = (node.start * 7 + node.end) % 16;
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

const withoutErrors = (value) =>
  JSON.stringify(value, (key, inner) => {
    if (key === "_errors") return undefined;
    const isRecord = inner && typeof inner === "object" && !Array.isArray(inner);
    return isRecord ? Object.fromEntries(Object.entries(inner).sort()) : inner;
  });

function expectFailure(tables, text, options, { tree, handled, failing }) {
  const message = `${JSON.stringify(text)}, with handlers for ${handled}, failing at ${spanOf(failing)}`;
  const folder = folderOf(handled, [], spanOf(failing));
  const error = failure(() => parseFold(tables, text, folder, options));
  expect(error, message).toMatchObject({ code: "fail", reason: "refused", offset: failing.start });
  const { partial, errors } = failure(() =>
    parseFold(tables, text, folder, { ...options, recover: true }),
  );
  expect(errors, message).toHaveLength(1);
  expect(withoutErrors(partial), message).toBe(
    withoutErrors(foldedPlainly(tree, handled, (node) => node === failing)),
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
  const isSupplied = (node) =>
    handled.includes(node.type) &&
    !isToken(node) &&
    !calls.includes(spanOf(node)) &&
    beginsAtRepair(node, error.partial);
  expect(seen.partial, message).toEqual(foldedPlainly(tree, handled, isSupplied));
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
  const result = parseFold(tables, text, folder, options);
  const reached = nodes.filter(({ type }) => handled.includes(type));
  expect(calls.toSorted(), message).toEqual(reached.map(spanOf).sort());
  expect(result, message).toEqual(foldedPlainly(tree, handled));
  const keeping = nodes.filter((node) => !isToken(node)).map(({ type }) => [type, (same) => same]);
  expect(result, message).toEqual(fold(tree, { ...Object.fromEntries(keeping), ...folder }));
  // A node stays to hold the failure of its token, even if it would have collapsed.
  const unique = reached
    .filter((node) => !model.collapse || !isToken(node))
    .filter((node) => reached.filter((other) => spanOf(other) === spanOf(node)).length === 1);
  if (unique.length)
    expectFailure(tables, text, options, { tree, handled, failing: unique[random(unique.length)] });
  return [];
}
