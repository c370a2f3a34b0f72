import { failure } from "./parsing.js";
import { parserFor } from "./property.js";

export const placeOf = (error) =>
  error && { offset: error.offset, expected: [...error.expected].sort() };

/** A parser whose handlers note each call in `state`, and nest what they see in the frames. */
export function recorder(grammar) {
  const { tables, model } = grammar;
  const parser = parserFor(tables, grammar);
  const put = (frame, child) => {
    frame.children = [...(frame.children ?? []), child];
  };
  const written = tables.RULES.filter((name) => typeof name === "string" && name[0] !== "_");
  const texts = written.filter((name) => model.text?.includes(name));
  for (const name of [...tables.TERMINALS.filter((name) => !name.startsWith("_")), ...texts]) {
    const handler = (production, { type, value, start, end }, input, { state }) => {
      if (value !== state.text.slice(start, end)) state.events.push(`wrong value ${value}`);
      if (type === "SKIP") state.skipped.push([start, end]);
      else {
        state.events.push(`${type} ${start}-${end} in ${production}`);
        put(input, { type, start, end });
      }
    };
    if (name in grammar.externals) parser.terminal(name, grammar.externals[name], handler);
    else parser.terminal(name, handler);
  }
  for (const rule of written.filter((name) => !texts.includes(name))) {
    parser.startProduction(rule, (_input, _data, { state }) => state.events.push(`start ${rule}`));
    parser.production(rule, (input, { children = [] }, { state }) => {
      state.events.push(`end ${rule}`);
      put(input, { rule, children });
    });
  }
  return parser;
}

/** What a recorder makes of `text`: whole, or as these chunks of it. */
export function record(parser, text, options, chunks?) {
  const state = { text, events: [], skipped: [] };
  let frames: unknown;
  const error = failure(() => {
    if (!chunks) {
      frames = parser.parse(text, { ...options, state }).children;
      return;
    }
    const stream = parser.stream({ ...options, state });
    for (const chunk of chunks) stream.write(chunk);
    frames = stream.end().children;
  });
  const errors = error?.errors.map((one) => ({ ...placeOf(one), reason: one.reason }));
  return { events: state.events, skipped: state.skipped, frames, errors, message: error?.message };
}

/** A derivation as a recorder's frames hold it. */
export const nested = ({ rule, children, terminal, start, end }) =>
  rule
    ? { rule, children: children.map((child) => nested(child.value)) }
    : { type: terminal.name, start, end };
