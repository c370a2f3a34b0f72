import type { Context } from "../api.js";
import type { Run } from "./run.js";

/** What handlers see of a parse. */
export function createContext({ options, log, performer, recovery }: Run): Context {
  return {
    state: options.state,
    emit: (value) => options.onEmit?.(value),
    fail(reason, at) {
      const { action, lastStart, nextStart } = performer;
      const wanted = at?.start ?? lastStart;
      const offset = wanted >= log.source.start ? wanted : nextStart;
      return log.raise({
        code: "fail",
        reason,
        offset,
        found: action?.terminal,
        rule: action?.rule,
      });
    },
    locate: (offset) => log.source.locate(offset),
    isBroken: (frame) => recovery?.isBroken(frame) ?? false,
  };
}
