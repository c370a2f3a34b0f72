/** Random tables of operators, against precedence climbing. */
import { expect, test } from "vitest";
import { compile, convert, fix, generate } from "../../src/builder/index.js";
import { createParser, parseFold, parseTree } from "../../src/index.js";
import { expectFolds, productionsOf } from "../support/folding.js";
import {
  expectShare,
  heardOf,
  listen,
  listener,
  someHandlers,
  wantedOf,
} from "../support/frames.js";
import { expressionsFor } from "../support/grammars/operator-inputs.js";
import { EXPRESSION, randomTable } from "../support/grammars/operators.js";
import { failure } from "../support/parsing.js";
import { forAll } from "../support/property.js";
import { pick, randomSplit, seededRandom, seeds } from "../support/random.js";
import { placeOf } from "../support/recorder.js";
import { climb } from "../support/reference/climbing.js";
import { shapesOf } from "../support/shapes.js";
import { nodesOf, spanOf, strayNodes } from "../support/spans.js";

const SETTINGS = [
  { count: 20, options: {} },
  { count: 4, options: { resolve: "elsewhere" } },
  { count: 5, options: { resolve: "all" } },
  { count: 2, options: { isOverCharacters: true } },
  { count: 3, options: { resolve: "all", isOverCharacters: true } },
];

const drawn = SETTINGS.flatMap(({ count, options }, index) =>
  seeds(count).map((seed) => {
    const table = randomTable(seed * SETTINGS.length + index, options);
    const cases = expressionsFor(table, 8).map((text) => ({
      text,
      message: JSON.stringify(text),
      ...climb(table, text),
    }));
    return { ...table, cases };
  }),
);

const accepted = ({ cases }) => cases.filter(({ derivations }) => derivations.length);
const rejected = ({ cases }) => cases.filter(({ derivations }) => !derivations.length);

/** A slow property takes a share of the tables. */
const oneIn = (count) => drawn.filter((_, index) => index % count === count - 1);

function forTables(property, tables, holds) {
  forAll(property, tables, (table) => {
    table.tables ??= compile(table.files);
    holds(table, seededRandom(table.seed));
  });
}

function allHandlers(table) {
  const rules = productionsOf(table);
  const terminals = table.tables.TERMINALS.filter((name) => !name.startsWith("_"));
  return { starts: rules, ends: rules, terminals };
}

/** Whether a node spans an error that it does not hold. */
const isInOtherNode = (mark, nodes) =>
  nodes.some(
    (node) => node.start < mark.start && mark.end < node.end && !nodesOf(node).includes(mark),
  );

test("the tables have each form, with texts that they accept and reject", () => {
  const forms = `infix prefix postfix ternary twoWords option cast condition member index call named
    unnamed partlyNamed levelOfName choiceOverLevels operatorRule namedOperator prefixAndInfix
    sharedToken collapse`;
  for (const form of forms.split(/\s+/)) {
    const users = drawn.filter(({ features }) => features.includes(form));
    expect(users.flatMap(accepted).length, form).toBeGreaterThan(3);
    expect(users.flatMap(rejected).length, form).toBeGreaterThan(1);
  }
  expect(Math.max(...drawn.map(({ model }) => model.precedence.length))).toBeGreaterThan(9);
});

test("the verdict, the error's place and what it expects", () => {
  forTables("verdicts", drawn, ({ tables, cases }) => {
    const parser = createParser(tables);
    for (const { text, message, derivations, offset, expected } of cases) {
      const wanted = derivations.length ? undefined : { offset, expected };
      expect(placeOf(failure(() => parser.parse(text))), message).toEqual(wanted);
      expect(placeOf(failure(() => parseTree(tables, text))), message).toEqual(wanted);
    }
  });
});

test("the tree, with its spans and labels", () => {
  forTables("trees", drawn, (table) => {
    for (const { text, message, derivations } of accepted(table)) {
      const tree = parseTree(table.tables, text);
      const shapes = derivations.map((one) => shapesOf(table.model, tree, one));
      const { seen, wanted } = shapes.find((one) => one.seen === one.wanted) ?? shapes[0];
      expect(seen, message).toBe(wanted);
    }
  });
});

test("completion, behind any beginning of a text", () => {
  forTables("completion", oneIn(2), (table, random) => {
    const parser = createParser(table.tables);
    const written = productionsOf(table);
    for (const whole of table.cases) {
      const text = whole.text.slice(0, random(whole.text.length + 2));
      const { offset, expected } = climb(table, text);
      const completion = parser.complete(text);
      const place =
        completion.partial && offset < text.length ? completion.partial.start : text.length;
      const wanted = offset === place ? expected : [];
      expect(completion.expected.toSorted(), JSON.stringify(text)).toEqual(wanted);
      expect(written, text).toEqual(expect.arrayContaining(completion.rules));
    }
  });
});

test("any handlers get the frames, the order and the spans of the rules as written", () => {
  forTables("handlers", oneIn(2), (table, random) => {
    for (const handlers of [allHandlers(table), someHandlers(table, random)]) {
      const parser = listener(table, handlers);
      for (const { text, message, derivations } of accepted(table)) {
        const heard = heardOf(handlers, listen(parser, text, {}));
        const each = derivations.map((one) => wantedOf(handlers, one, table.model.start[0]));
        const wanted = each.find((one) => JSON.stringify(one) === JSON.stringify(heard)) ?? each[0];
        expect(heard, `${message} with ${handlers.ends}`).toEqual(wanted);
      }
    }
  });
});

test("a stream gives the same calls and errors, wherever it is split", () => {
  forTables("streams", oneIn(4), (table, random) => {
    const parser = listener(table, someHandlers(table, random));
    for (const { text, message } of table.cases) {
      const chunks = randomSplit(random, random(2) ? text : new TextEncoder().encode(text));
      const options = { recover: true };
      expect(listen(parser, text, options, chunks), message).toEqual(listen(parser, text, options));
    }
  });
});

test("recovery keeps each operand that it did not skip, once, and marks each error", () => {
  forTables("recovery", oneIn(2), (table) => {
    const parser = listener(table, allHandlers(table));
    for (const { text, message, offset, expected } of rejected(table)) {
      const { partial, errors } = failure(() => parseTree(table.tables, text, { recover: true }));
      expect(placeOf(errors[0]), message).toEqual({ offset, expected });
      expect(strayNodes(partial, { start: 0, end: text.length }), message).toEqual([]);
      const nodes = nodesOf(partial);
      const marks = nodes.filter(({ type }) => type === "_error");
      if (partial.type !== "_error") expect(marks, message).toHaveLength(errors.length);
      const { events, offsets } = listen(parser, text, { recover: true });
      expect(offsets, message).toEqual(errors.map((error) => error.offset));
      expect(marks.filter((mark) => isInOtherNode(mark, nodes)).map(spanOf), message).toEqual([]);
      // A root that is a token spans the errors beside it too.
      if ("value" in partial) continue;
      const heard = events.flatMap((event) => /^(N|ID) \S+/.exec(event)?.[0] ?? []);
      const kept = nodes.filter(({ type }) => type === "N" || type === "ID");
      expect(kept.map(spanOf).sort(), message).toEqual(heard.sort());
      const lost = [...text.matchAll(/[0-2a-c]/g)].filter(
        ({ index }) => ![...kept, ...marks].some(({ start, end }) => start <= index && index < end),
      );
      expect(lost, message).toEqual([]);
    }
  });
});

test("after an error or a failure, some handlers get their share of what all would get", () => {
  forTables("broken frames", oneIn(4), (table, random) => {
    const handlers = someHandlers(table, random);
    const [some, all] = [listener(table, handlers), listener(table, allHandlers(table))];
    const targetsIn = (frame) =>
      frame.rule ? [`${frame.rule} ${frame.span}`, ...frame.children.flatMap(targetsIn)] : [frame];
    for (const { text, message } of table.cases) {
      const targets = listen(some, text, { recover: true }).frames.flatMap(targetsIn);
      for (const failing of [undefined, pick(random, targets.length ? targets : [""])]) {
        const [share, whole] = [some, all].map((one) =>
          listen(one, text, { recover: true, failing }),
        );
        expectShare(
          handlers,
          share,
          whole,
          `${message} with ${handlers.ends}, failing at ${failing}`,
        );
      }
    }
  });
});

test("parseFold is a fold of the tree, with any handlers, failures and errors", () => {
  forTables("parseFold", oneIn(2), (table, random) => {
    const alone = { ...table, model: { ...table.model, start: [EXPRESSION] } };
    for (const { text, message } of table.cases) {
      const damaged = expectFolds(table, text, {}, random).filter((call) => {
        const [type, start, end] = call.split(/[ -]/);
        const isExpression = /^[a-z]/.test(type) && !/^(s$|operator)/.test(type);
        return isExpression && !climb(alone, text.slice(+start, +end)).derivations.length;
      });
      expect(damaged, message).toEqual([]);
    }
  });
});

const TRANSFORMS = [
  ...["w3c", "bnf", "iso", "abnf", "sxp", "sebnf"].map((to) => ({ to })),
  ...["bnf", "peg", "ll1"].map((form) => ({ to: "w3c", form })),
];

test("convert and fix keep the verdicts, unless they warn, and generate obeys the levels", () => {
  forTables("transforms", oneIn(6), (table, random) => {
    const { files, cases } = table;
    const options = TRANSFORMS[random(TRANSFORMS.length + 1)];
    const { text: output, diagnostics } = options ? convert(files, options) : fix(files);
    const parser = createParser(compile(output));
    const acceptsMore = diagnostics.some(({ message }) => /\bchain|other texts/.test(message));
    for (const { text, message, derivations } of acceptsMore ? accepted(table) : cases)
      expect(!failure(() => parser.parse(text)), `${message} by\n${output}`).toBe(
        derivations.length > 0,
      );
    if (random(2)) return;
    const { sentences } = generate(files, { count: 3, maxTokens: 12 });
    expect(sentences.filter((text) => !climb(table, text).derivations.length)).toEqual([]);
  });
});

test("an error between an operand and its operator is the operator's, which is not folded", () => {
  const tables = compile(`
    e ::= left:e '+' right:e -> sum | '(' inner:e ')' -> group | N
    N ::= [0-9]
    @precedence left '+'`);
  const folder = { sum: () => "folded" };
  const sum = { type: "sum", _errors: [{ type: "_error" }] };
  const partialOf = (text) =>
    failure(() => parseFold(tables, text, folder, { recover: true })).partial;
  expect(partialOf("1?+2")).toMatchObject(sum);
  expect(partialOf("(1?+2)").inner).toMatchObject(sum);
  expect(partialOf("(1?+2)")).not.toHaveProperty("_errors");
});

test("an operation with an empty left operand starts at its operator", () => {
  const tables = compile(`
    s ::= '(' e
    e ::= left:e '|' right:e -> either | 'a'* -> letters
    @precedence left '|'
    @pass ' '`);
  expect(parseTree(tables, "(  |a").e).toMatchObject({ start: 3, left: { start: 3, end: 3 } });
});
