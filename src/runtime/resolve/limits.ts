import type { Run } from "../run/run.js";
import type { HorizonLimits } from "./horizon.js";

/** A held token takes about 100 bytes, and a held character next to nothing. */
const MOST_PENDING_TOKENS = 1_000_000;
const MOST_PENDING_CHARACTERS = 16_000_000;
const MOST_WORK = 10_000_000;

export function horizonLimits(
  { options, log, cursor, performer }: Run,
  isOverCharacters: boolean,
): HorizonLimits {
  const {
    maxPending = isOverCharacters ? MOST_PENDING_CHARACTERS : MOST_PENDING_TOKENS,
    maxWork = MOST_WORK,
  } = options;
  return {
    maxPending,
    maxWork,
    refuse(limit) {
      const { names, owners, terminalCount } = cursor.machine.symbols;
      const { symbol, owner } = cursor.point;
      // A choice that is a whole written rule stands in its caller.
      const rule = names[symbol < terminalCount ? owner : owners[symbol]];
      const place = { offset: performer.nextStart, rule };
      const remedy = `raise ${limit}, or make the grammar decide sooner (@left does for a list)`;
      if (limit === "maxWork") {
        const reason = `the choice here in ${rule} takes more than ${maxWork} steps; ${remedy}`;
        return log.raise({ code: "max-work", reason, ...place });
      }
      const held = `${maxPending} ${isOverCharacters ? "characters" : "tokens"}`;
      const reason = `the choice here in ${rule} is still open after ${held}; ${remedy}`;
      return log.raise({ code: "max-pending", reason, ...place });
    },
  };
}
