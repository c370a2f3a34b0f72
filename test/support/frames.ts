/** Handlers for only some rules and terminals, and what a derivation says that they must see. */
import { expect } from "vitest";
import { productionsOf } from "./folding.js";
import { namesIn } from "./grammars/model.js";
import { failure } from "./parsing.js";
import { parserFor } from "./property.js";
import { eventsOf } from "./reference/derivation.js";
import { spanOfDerived } from "./reference/tree.js";

const put = (frame, child) => {
  frame.children = [...(frame.children ?? []), child];
};

/** The names that get a handler. Most rules that have one for their end have one for their start. */
export function someHandlers(grammar, random) {
  const share = 1 + random(3);
  const some = (names) => names.filter(() => random(4) < share);
  const texts = grammar.model.text ?? [];
  const ends = some(productionsOf(grammar).filter((name) => !texts.includes(name)));
  const terminals = grammar.tables.TERMINALS.filter((name) => !/^(_|SKIP$)/.test(name));
  const withOperators = grammar.model.rules
    .filter(({ name, body }) => namesIn(body).includes(name))
    .map(({ name }) => name);
  return {
    ends,
    starts: ends.filter(() => random(3)),
    terminals: terminals.filter(() => random(4)),
    operandsWait: withOperators.some((rule) => !ends.includes(rule)),
  };
}

export function listener(grammar, { starts, ends, terminals }) {
  const parser = parserFor(grammar.tables, grammar);
  for (const name of terminals) {
    const handler = (production, { type, start, end }, input, context) => {
      context.state.events.push(`${type} ${start}-${end} in ${production}`);
      put(input, `${type} ${start}-${end}`);
      if (context.state.failing === `${type} ${start}-${end}`) context.fail("refused");
    };
    if (name in grammar.externals) parser.terminal(name, grammar.externals[name], handler);
    else parser.terminal(name, handler);
  }
  for (const rule of starts) {
    parser.startProduction(rule, (_input, data, { state }) => {
      state.events.push(`start ${rule}`);
      data.started = data.children ? "too late" : rule;
    });
  }
  for (const rule of ends) {
    const handler = (input, data, context) => {
      const { start, end } = context.span();
      const span = end > start ? `${start}-${end}` : "empty";
      context.state.events.push(`end ${rule}`);
      const { started, children = [] } = data;
      put(input, { rule, span, started, children, isBroken: context.isBroken(data) });
      if (context.state.failing === `${rule} ${span}`) context.fail("refused");
    };
    parser.production(rule, handler, { recover: true });
  }
  return parser;
}

export function listen(parser, text, { failing, ...options }, chunks = [text]) {
  const state = { events: [], failing };
  let outermost: { children?: unknown[] };
  const error = failure(() => {
    const stream = parser.stream({ ...options, state });
    for (const chunk of chunks) stream.write(chunk);
    outermost = stream.end();
  });
  const { children: frames = [] } = error?.partial ?? outermost ?? {};
  return { events: state.events, frames, offsets: error?.errors.map(({ offset }) => offset) };
}

/** What the handlers of everything would put in the outermost frame. */
function framesOf(value) {
  const { rule, children, terminal, start, end } = value;
  if (!rule) return `${terminal.name} ${start}-${end}`;
  const inner = children.map((child) => framesOf(child.value));
  return { rule, span: spanOfDerived(value), started: rule, children: inner, isBroken: false };
}

/** A rule with no handler is transparent. */
export function framesFor(handlers, frames) {
  return frames.flatMap((frame) => {
    if (typeof frame === "string")
      return handlers.terminals.includes(frame.replace(/ \S+$/, "")) ? [frame] : [];
    const children = framesFor(handlers, frame.children);
    if (!handlers.ends.includes(frame.rule)) return children;
    const started = handlers.starts.includes(frame.rule) ? frame.started : undefined;
    return [{ ...frame, started, children }];
  });
}

function eventsFor({ starts, ends, terminals }, events) {
  const heard = new Set([
    ...starts.map((rule) => `start ${rule}`),
    ...ends.map((rule) => `end ${rule}`),
    ...terminals,
  ]);
  return events.filter((event) => heard.has(event.replace(/ \d+-\d+ in \S+$/, "")));
}

/**
 * The order of starts among tokens, and of ends among tokens. Where an operand's handlers wait for
 * their operator's frame, its start goes before them; the frames show that.
 */
function orders({ operandsWait }, events) {
  const without = (word) => events.filter((event) => !event.startsWith(`${word} `));
  return { starts: operandsWait ? without("end").sort() : without("end"), ends: without("start") };
}

/** What these handlers must hear of a derivation, in the form of `heardOf`. */
export function wantedOf(handlers, derivation, start) {
  const frames = framesFor(handlers, [framesOf(derivation)]);
  return { frames, ...orders(handlers, eventsFor(handlers, eventsOf(derivation, start))) };
}

export const heardOf = (handlers, { frames, events }) => ({ frames, ...orders(handlers, events) });

/** With errors too, some handlers hear just their share of what all would hear. */
export function expectShare(handlers, some, all, message) {
  const wanted = {
    frames: framesFor(handlers, all.frames),
    events: eventsFor(handlers, all.events),
  };
  expect(heardOf(handlers, some), message).toEqual(heardOf(handlers, wanted));
  // The failure of a handler that had to wait is listed behind the errors that came meanwhile.
  expect(some.offsets?.toSorted(), message).toEqual(all.offsets?.toSorted());
}
