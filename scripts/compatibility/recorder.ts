/** A parser whose handlers write down everything that they are given. */
import type { Context, Parser, Tables } from "../../src/index.js";
import type { Product } from "./product.js";

/** A runtime, and the tables that it is to run. */
export interface Engine {
  readonly runtime: Product["runtime"];
  readonly tables: Tables;
}

export interface HandlerPlan {
  readonly terminals: readonly string[];
  readonly rules: readonly string[];
  readonly patterns: Readonly<Record<string, RegExp>>;
  /** Whether `production` handlers ask for broken frames, and terminals for changed values. */
  readonly usesOptions?: boolean;
}

interface Frame {
  /** Frames are numbered as they open, so that an event can say which it got. */
  id: number;
}

export class Recording {
  readonly events: string[] = [];
  frames = 0;
  tokens = 0;
  /** The handler of this token, counted from 1, calls `fail`. */
  failsAt?: number;
}

export type Recorder = Parser<Tables, Frame, Recording, string>;

function record({ state }: Context<Recording, string>, event: string): void {
  state.events.push(event);
}

export function createRecorder({ runtime, tables }: Engine, plan: HandlerPlan): Recorder {
  const parser = runtime.createParser<Tables, Frame, Recording, string>(tables);
  const terminalOptions = plan.usesOptions ? { unescape: true, map: { a: "mapped" } } : undefined;
  for (const [name, pattern] of Object.entries(plan.patterns)) parser.terminal(name, pattern);
  for (const name of [null, ...plan.terminals]) {
    const handler: Parameters<Recorder["terminal"]>[2] = (rule, token, input, context) => {
      // Taken apart, as the manual does: the members must work without their object.
      const { state, emit, fail, locate } = context;
      const { type, value, start, end } = token;
      const { line, column } = locate(start);
      const place = `${start}-${end} (${line}:${column})`;
      record(context, `${type} ${JSON.stringify(value)} ${place} in ${rule}, frame ${input.id}`);
      emit(type);
      state.tokens++;
      if (state.tokens === state.failsAt) fail("refused", state.tokens % 2 ? token : undefined);
    };
    if (name !== null && Object.hasOwn(plan.patterns, name))
      parser.terminal(name, plan.patterns[name], handler, terminalOptions);
    else parser.terminal(name, handler, terminalOptions);
  }
  for (const name of plan.rules) {
    parser.startProduction(name, (input, data, context) => {
      data.id = ++context.state.frames;
      record(context, `start ${name}, frame ${data.id} in ${input.id}`);
    });
    parser.production(
      name,
      (input, data, context) => {
        const note = context.isBroken(data) ? ", broken" : "";
        record(context, `end ${name}, frame ${data.id} in ${input.id}${note}`);
        input.id ??= 0;
      },
      { recover: plan.usesOptions },
    );
  }
  return parser;
}
