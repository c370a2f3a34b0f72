import { Action, type Hooks, PASS_SLOT, REPLACE, type TokenHook } from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "./run.js";

const traceMatch: TokenHook<Run> = (_rule, token, _input, { options }) => {
  options.trace?.({ kind: "match", token: { ...token } });
};

/** Hooks that also tell the option `trace` of each prediction and match. */
export function withTrace(hooks: Hooks<Run>, { names }: Symbols): Hooks<Run> {
  return {
    ...hooks,
    place: undefined,
    token(terminal, slot) {
      const own = hooks.token?.(terminal, slot) ?? [];
      return slot === PASS_SLOT ? own : [traceMatch, ...own];
    },
    predicted: (rule, lookahead, body) =>
      new Action(REPLACE, (_input, data, { options, performer }: Run) => {
        options.trace?.({
          kind: "predict",
          rule: names[rule],
          lookahead: names[lookahead],
          symbols: body.map((symbol) => names[symbol]),
          offset: performer.nextStart,
        });
        return data;
      }),
  };
}
